/** Rows that share no place, so each has two markers of its own. */
export const manyRows = (count, first = 0) =>
  Array.from({ length: count }, (_, index) => {
    const i = first + index;
    const [lon, lat] = [(i % 40) - 20, Math.floor(i / 40) - 10];
    return {
      origin_id: `from${i}`,
      origin_lon: lon,
      origin_lat: lat,
      destination_id: `to${i}`,
      destination_lon: lon + 0.5,
      destination_lat: lat + 0.5,
      count: 1 + ((i * 7) % 100),
      mode: i % 200 ? 'rail' : 'bus',
      t: 1 + (i % 4),
    };
  });
