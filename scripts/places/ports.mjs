// Large ports that go by a name of their own, and are no town in GeoNames: the names, the country and the position.
export const PORTS = [
  ['Tanjung Priok|Priok', 'ID', -6.1, 106.89],
  ['Tanjung Perak', 'ID', -7.2, 112.73],
  ['Tanjung Pelepas', 'MY', 1.36, 103.55],
  ['Pasir Gudang', 'MY', 1.44, 103.91],
  ['Cai Mep', 'VN', 10.53, 107.03],
  ['Yantian', 'CN', 22.57, 114.27],
  ['Shekou', 'CN', 22.47, 113.89],
  ['Nansha', 'CN', 22.65, 113.67],
  ['Yangshan', 'CN', 30.62, 122.06],
  ['Nhava Sheva|Jawaharlal Nehru Port|JNPT', 'IN', 18.95, 72.95],
  ['Paradip|Paradeep', 'IN', 20.27, 86.68],
  ['Port Qasim', 'PK', 24.77, 67.33],
  ['Jebel Ali', 'AE', 25.0, 55.06],
  ['Ras Tanura', 'SA', 26.64, 50.16],
  ['Ras Laffan', 'QA', 25.92, 51.58],
  ['Ambarlı', 'TR', 40.97, 28.68],
  ['Tanger Med', 'MA', 35.89, -5.5],
  ['Ngqura|Coega', 'ZA', -33.8, 25.68],
  ['Marsaxlokk', 'MT', 35.82, 14.54],
  ['Zeebrugge', 'BE', 51.33, 3.2],
  ['Ust-Luga', 'RU', 59.68, 28.4],
  ['Hay Point', 'AU', -21.28, 149.3],
].map(([names, country, lat, lon]) => {
  const [name, ...aliases] = names.split('|');
  return { name, aliases, rareAliases: [], country, lat, lon, size: 50_000 };
});
