// Which column is which, in the headers that real files have.
import { expect } from 'chai';
import fc from 'fast-check';
import { useDom } from '../support/dom.js';
import { answers, itReads, read, refusal, WITH_PLACES as P } from '../support/reading.js';
import { SEEDED } from '../support/rows.js';

const AT = '20,10>21,11';
const TWO = '10,20,11,21,5 / 11,21,12,22,6';
const BOTH = `${AT} 5, 21,11>22,12 6`;

describe('guessing the ends', () => {
  useDom();

  describe('with positions', () => {
    itReads([
      [
        'the old plugin’s sample',
        's_city,s_lat,s_lon,s_Volume,e_City,e_lat,e_lon,e_vol / A,10,20,99,B,11,21,5 / A,10,20,99,C,12,22,7 / B,11,21,50,C,12,22,9',
        'A>B 5, A>C 7, B>C 9',
        {},
        /"s_lat" and "s_lon".*"e_vol".*"s_Volume"/,
      ],
      [
        'numbered airports',
        'start_lat,start_lon,end_lat,end_lon,airport1,airport2,cnt / 10,20,11,21,A,B,400 / 10,20,12,22,A,C,50 / 11,21,12,22,B,C,5',
        'A>B 400, A>C 50, B>C 5',
        {},
        '',
      ],
      ...['x0,y0,x1,y1', 'x_1,y_1,x_2,y_2', 'x,y,xend,yend'].map((header) => [
        `the ends of segments, as ${header}`,
        `${header},value / 20,10,21,11,5 / 21,11,22,12,6`,
        BOTH,
      ]),
      ['glued words', `homelat,homelon,travellat,travellon,n / ${TWO}`, BOTH],
      [
        'no name from a data source',
        'from_id,from_lat,from_lon,to_id,to_lat,to_lon,data_source / 1,10,20,2,11,21,survey / 2,11,21,1,10,20,census',
        '1>2, 2>1',
      ],
      [
        'nested places that have a type',
        JSON.stringify([
          {
            from: { type: 'major', name: 'A', coordinates: [20, 10] },
            to: { type: 'major', name: 'B', coordinates: [21, 11] },
          },
        ]),
        'A>B',
      ],
      [
        'positions after addresses',
        'city1,city2,Geocoded_City1,Geocoded_City2 / A,B,"A\n(10.0, 20.0)","B\n(11.0, 21.0)"',
        'A>B',
      ],
      [
        'two points',
        JSON.stringify({
          type: 'Feature',
          properties: {},
          geometry: {
            type: 'MultiPoint',
            coordinates: [
              [20, 10],
              [21, 11],
            ],
          },
        }),
        AT,
      ],
      ['glued initials', `SLAT,SLON,ELAT,ELON,count / ${TWO}`, BOTH],
      ['suffixes from a merge', `lat.x,lon.x,lat.y,lon.y,n / ${TWO}`, BOTH],
      [
        'any prefixes, in their order',
        `farm_lat,farm_lon,mill_lat,mill_lon,tons / ${TWO}`,
        BOTH,
        {},
        /"farm_lat" and "farm_lon" were taken as the origin/,
      ],
      [
        'a repeated header',
        `Latitude,Longitude,Latitude,Longitude,n / ${TWO}`,
        BOTH,
        {},
        /taken as the origin/,
      ],
      ['one end without a prefix', `lat,lon,to_lat,to_lon,n / ${TWO}`, BOTH],
      ['home and work, with work first', 'lng_w,lat_w,lng_h,lat_h,S000 / 21,11,20,10,5', `${AT} 5`],
      [
        'residences and workplaces',
        `residence_lat,residence_lng,workplace_lat,workplace_lng,all_flows / ${TWO}`,
        BOTH,
        {},
        '',
      ],
      [
        'French',
        `latitude de départ,longitude de départ,latitude d'arrivée,longitude d'arrivée,nombre / ${TWO}`,
        BOTH,
        {},
        '',
      ],
      ['German', `Startbreite,Startlänge,Zielbreite,Ziellänge,Anzahl / ${TWO}`, BOTH, {}, ''],
      ['Chinese', `起点纬度,起点经度,终点纬度,终点经度,人数 / ${TWO}`, BOTH, {}, ''],
      ['Japanese', `出発地緯度,出発地経度,到着地緯度,到着地経度,件数 / ${TWO}`, BOTH, {}, ''],
      [
        'positions that are fixed for an id, under any names',
        'p,q,r,s,u,v,n / A,10,120,B,11,121,5 / A,10,120,C,12,122,6 / B,11,121,C,12,122,7',
        'A>B 5, A>C 6, B>C 7',
        {},
        /"q" and "r"/,
      ],
      [
        'a file without a header',
        '10.51,120.25,11.75,121.25,5 / 11.75,121.25,12.25,122.75,6',
        '120.25,10.51>121.25,11.75 5, 121.25,11.75>122.75,12.25 6',
        {},
        /first row looks like data/,
      ],
      ['a line in one cell', 'n,polyline / 5,"[[20,10],[3,3],[21,11]]"', `${AT} 5`],
      [
        'a position in one cell',
        'from,to,n / "10.0, 20.0","11.0, 21.0",5',
        `${AT} 5`,
        {},
        /latitude, longitude/,
      ],
      [
        'nested JSON',
        JSON.stringify([
          { n: 5, from: { name: 'A', coordinates: [20, 10] }, to: { name: 'B', coordinates: [21, 11] } },
        ]),
        'A>B 5',
      ],
    ]);

    it('gives both ends the same kind of id', async () => {
      for (const id of ['orgin_id', 'origin_id', 'code']) {
        const { places, flows } = await read(
          `origin,${id},origin_lat,origin_lng,destination,dest_id,dest_lat,dest_lng,frequency / A,1,10,20,B,2,11,21,4 / B,2,11,21,A,1,10,20,3`,
        );
        expect([places.length, flows]).to.deep.equal([2, 'A>B 4, B>A 3']);
      }
      const oneSided = await read(
        'origin_id,origin_lat,origin_lon,dest_lat,dest_lon / 1,10,20,11,21 / 2,11,21,10,20',
      );
      expect([oneSided.places.length, oneSided.said]).to.satisfy(
        ([count, said]) => count === 2 && /positions/.test(said),
      );
    });

    it('does not take a count of lines, or a country of cities, for an id', async () => {
      const line = (properties, ...coordinates) => ({
        type: 'Feature',
        properties,
        geometry: { type: 'LineString', coordinates },
      });
      const features = [
        line({ all: 5, from_home: 0, to_work: 5 }, [20, 10], [21, 11]),
        line({ all: 6, from_home: 2, to_work: 4 }, [21, 11], [22, 12]),
      ];
      expect((await read(JSON.stringify({ type: 'FeatureCollection', features }))).flows).to.equal(BOTH);
      const cities = await read(
        'from_country,from_lat,from_lon,to_country,to_lat,to_lon / X,10,20,Y,30,40 / X,15,25,Y,35,45',
      );
      expect([cities.places.length, cities.problems]).to.deep.equal([4, []]);
    });

    it('asks where several positions could be the ends', async () => {
      expect(Object.values(await answers('a_lat,a_lon,m_lat,m_lon,z_lat,z_lon / 1,2,3,4,5,6'))).to.deep.equal(
        ['2,1>4,3', '2,1>6,5', '4,3>6,5', '4,3>2,1'],
      );
      expect((await read('from_lat,origin_lat,from_lon,to_lat,to_lon / 1,2,3,4,5')).flows).to.equal(
        '3,1>5,4',
      );
    });
  });

  describe('with a file of places', () => {
    const ids = (header) => [header, `${header} / 1,2,5 / 2,3,6`, 'A>B 5, B>C 6', P, ''];
    itReads([
      [
        'refugees, who have their origin second',
        'Year,Country of Asylum,Country of Origin,Refugees / 2020,2,1,80 / 2020,3,1,40 / 2021,2,3,9',
        'A>B 80 @2020, A>C 40 @2020, C>B 9 @2021',
        P,
        '',
      ],
      [
        'names',
        'from_station_name,to_station_name / A,B / B,C / C,A',
        'A>B, B>C, C>A',
        P,
        /by column "name"/,
      ],
      [
        'a key with any name',
        'ORIGIN,DESTINATION,VOLUME / 1,2,5 / 2,3,6',
        '1>2 5, 2>3 6',
        { locations: 'ISO,UNIT,POINT_X,POINT_Y / CHN,1,20,10 / CHN,2,21,11 / CHN,3,22,12' },
        /"UNIT"/,
      ],
      [
        'stray cells beside the table',
        'origin,dest,count,,, / 1,2,90,,500,700 / 2,3,40,,, / 3,1,10,,,',
        'A>B 90, B>C 40, C>A 10',
        P,
      ],
      [
        'stray words further down',
        'origin,dest,,, / A,B,,, / B,C,see,the,notes / C,A,,,',
        'A>B, B>C, C>A',
        P,
      ],
      [
        'a title over a narrow table',
        'Source:,A survey, / origin,dest,count / 1,2,5 / 2,3,6',
        'A>B 5, B>C 6',
        P,
      ],
      ['a row of tags', 'origin,dest,count / #loc+from,#loc+to,#affected / 1,2,5', 'A>B 5', P, ''],
      ['rentals', 'Departure station id,Return station id / 1,2 / 2,3', 'A>B, B>C', P, ''],
      ['German commuters', 'Wohnort;Arbeitsort;Pendler / 1;2;5 / 2;3;6', 'A>B 5, B>C 6', P, ''],
      ...[
        'origine,destination,flux',
        'von,nach,Anzahl',
        'origen,destino,viajes',
        'código da origem,código do destino,viagens',
        'partenza,arrivo,spostamenti',
        'herkomst,bestemming,aantal',
        '出发地,目的地,人数',
        '出発地,到着地,トリップ数',
      ].map(ids),
      ['marks', 'w_geocode,h_geocode,S000 / 2,1,5 / 3,2,6', 'A>B 5, B>C 6', P, /"h_geocode" and "w_geocode"/],
      [
        'two columns of one set of values',
        'kind,foo,bar,baz / x,A,B,5 / x,B,C,6',
        'A>B 5, B>C 6',
        P,
        /"foo" and "bar"/,
      ],
      [
        'the ends turned round by naming one',
        'origin,dest,n / 1,2,5',
        'B>A 5',
        { ...P, originAndDestinationFieldIds: { originUniqueIdField: 'dest' } },
      ],
      ['where migrants were and are', 'Current residence,Residence 1 year ago,n / B,A,5', 'A>B 5', P],
      [
        'a matrix of them',
        'Current residence in,A,B / A,N/A,5 / B,6,N/A',
        'B>A 5, A>B 6',
        P,
        /destinations down/,
      ],
      ['a matrix as R writes it', 'A,B / A,0,5 / B,6,0', 'A>B 5, B>A 6', P],
      [
        'codes before names',
        'origen;destino;total / 01 Álava;02 Albacete;1.200 / 02 Albacete;03 Alicante;35',
        'A>B 1200, B>C 35',
        P,
        /thousands/,
      ],
      [
        'counties in two columns',
        'y1_statefips,y1_countyfips,y2_statefips,y2_countyfips,y2_state,n1 / 6,37,1,1,AL,5',
        'Los Angeles>Autauga 5',
        { locations: 'GEOID,NAME,lat,lon / 06037,Los Angeles,34,-118 / 01001,Autauga,32,-86' },
        /put together.*06037/,
      ],
      [
        'communes rather than their cantons',
        'cant_resid,comm_resid,cant_work,comm_work / 1,1,1,2 / 1,2,2,3 / 2,3,1,1',
        'A>B, B>C, C>A',
        P,
      ],
      ['no header', 'A,B,5 / B,C,6', 'A>B 5, B>C 6', P],
      [
        'codes without their zeros',
        'from,to / 1,2 / 2,10',
        'A>B, B>C',
        { locations: 'code,name,lat,lon / 001,A,1,2 / 002,B,3,4 / 010,C,5,6' },
        /leading zeros/,
      ],
      [
        'names in capitals, and ids as fractions',
        'from,to / ZURICH,St Gallen',
        'Zürich>St. Gallen',
        { locations: 'name,lat,lon / Zürich,1,2 / St. Gallen,3,4' },
      ],
      [
        'the id rather than the number of the row',
        'Departure,Return,Departure station id,Departure station name,Return station id,Return station name,Covered distance (m),Duration (sec.) / 2021-05-31T23:57:25,2021-06-01T00:05:46,002,A,003,B,2043,500 / 2021-05-31T23:56:59,2021-06-01T00:07:14,003,B,001,C,1870,611',
        'Aa>Bb @2021-05-31T23:57:25, Bb>Cc @2021-05-31T23:56:59',
        { locations: 'FID,ID,Nimi,x,y / 1,2,Aa,24.8,60.1 / 2,3,Bb,24.9,60.2 / 3,1,Cc,24.7,60.3' },
      ],
      [
        'places without a header',
        'from,to / GKA,MAG',
        'Goroka Airport>Madang Airport',
        {
          locations:
            '1,"Goroka Airport","GKA",-6.0817,145.392,5282 / 2,"Madang Airport","MAG",-5.2071,145.789,20',
        },
      ],
      [
        'nodes and links',
        JSON.stringify({
          nodes: [
            { name: 'A', lat: 1, lon: 2 },
            { name: 'B', lat: 3, lon: 4 },
          ],
          links: [{ source: 1, target: 0, value: 5 }],
        }),
        'B>A 5',
      ],
      ['a matrix by names', 'Origin,A,B,C / A,0,2,3 / B,4,0,5', 'A>B 2, A>C 3, B>A 4, B>C 5', P],
      [
        'a matrix that has its destinations down the side',
        'To \\ From,X1,X2 / 1,0,2 / 2,4,0',
        'B>A 2, A>B 4',
        P,
        /destinations down/,
      ],
      ['a matrix with other places across than down', 'town,B,C / A,2,3', 'A>B 2, A>C 3', P, /matrix/],
    ]);

    it('asks where several columns match equally well', async () => {
      const locations = 'old,new,name,lat,lon / 7,8,A,1,2 / 8,7,B,3,4';
      expect(await answers('from,to / 7,8', { locations })).to.deep.equal({
        'By column "old" of the places': 'A>B',
        'By column "new" of the places': 'B>A',
      });
      expect(Object.keys(await answers('p,q,r / A,B,C / B,C,A / C,A,B', P))).to.include.members([
        'From "p" to "q"',
        'From "p" to "r"',
      ]);
    });

    it('does not fall back on small counts when the ids match nothing', async () => {
      expect((await refusal('from,to,bus,rail / X,Y,1,2 / Y,Z,2,3', P)).message).to.match(
        /"X", "Y".*"id", "name"/,
      );
    });

    it('says that a column given as the time holds none', async () => {
      expect((await refusal('from,to / A,B', { ...P, timeField: 'to' })).message).to.include(
        '"to" does not hold times',
      );
    });

    it('says which file is missing', async () => {
      for (const source of [
        'Origin,A,B,C / A,0,2,3 / B,4,0,5 / C,6,7,0',
        'foo,bar / A,B / B,A',
        'from,to / 4,8 / 8,12',
      ]) {
        const { message, missing } = await refusal(source);
        expect([missing, /file of places/.test(message), /latitude/.test(message)]).to.deep.equal([
          'locations',
          true,
          false,
        ]);
      }
      expect((await refusal(P.locations)).missing).to.equal('flows');
    });

    it('takes places in metres', async () => {
      const locations = 'id,x,y / 1,1000000,6000000 / 2,1100000,6100000';
      const spatialReference = { wkid: 3857 };
      expect((await refusal('from,to / 1,2', { locations })).message).to.include(
        'spatialReference: {wkid: 3857}',
      );
      for (const options of [
        { spatialReference },
        { originAndDestinationFieldIds: { originGeometry: { spatialReference } } },
      ]) {
        const { at } = await read('from,to / 1,2', { locations, ...options });
        expect([at('1')[0], at('2')[1]].map((degrees) => degrees.toFixed(3))).to.deep.equal([
          '47.354',
          '9.881',
        ]);
      }
      const coordsToLatLng = ([x, y]) => ({ lat: y / 1e5, lng: x / 1e5 });
      expect((await read('from,to / 1,2', { locations, coordsToLatLng })).at('2')).to.deep.equal([61, 11]);
    });

    it('finds the same flows whatever the order of columns with clear headers', () => {
      const columns = [
        ['to', 2, 3, 1],
        ['from', 1, 2, 3],
        ['trips', 3, 1, 2],
        ['distance', 2, 1, 3],
        ['mode', 'A', 'B', 'C'],
      ];
      const property = fc.asyncProperty(fc.shuffledSubarray(columns, { minLength: 5 }), async (order) => {
        const text = [0, 1, 2, 3].map((row) => order.map((cells) => cells[row]).join()).join('\n');
        expect((await read(text, P)).flows).to.equal('A>B 3, B>C 1, C>A 2');
      });
      return fc.assert(property, { ...SEEDED, numRuns: 30 });
    });
  });
});

describe('guessing the value', () => {
  useDom();
  itReads([
    [
      'the sum of the others',
      'code1,code2,all,bus,foot / 1,2,5,2,3 / 2,3,7,3,4',
      'A>B 5, B>C 7',
      P,
      /"all".*sum of others; "bus", "foot"/,
    ],
    [
      'a sum that stands last, over a named part',
      'from,to,drivers,passengers,everyone / 1,2,2,3,5 / 2,3,3,4,7',
      'A>B 5, B>C 7',
      P,
    ],
    ['the only number', 'i,j,fij / 1,2,5 / 2,3,6', 'A>B 5, B>C 6', P, /"fij"/],
    [
      'the first of several, and names the rest',
      'from,to,wheat,rye / 1,2,5,9 / 2,3,6,1',
      'A>B 5, B>C 6',
      P,
      /"wheat".*"rye" could be meant/,
    ],
    [
      'no number that is fixed for the origin',
      'from,to,gdp,moved / 1,2,90,5 / 1,3,90,6 / 2,3,70,7',
      'A>B 5, A>C 6, B>C 7',
      P,
      /"gdp" are fixed/,
    ],
    [
      'a plain count that happens to be fixed',
      'from,to,count / 1,2,5 / 1,3,5 / 2,3,7',
      'A>B 5, A>C 5, B>C 7',
      P,
    ],
    ['no distance', 'from,to,distance_km / 1,2,5.5 / 2,3,6.5', 'A>B, B>C', P, /counts as one/],
    [
      'no fare',
      'from,to,trip_distance,fare_amount,tip_amount,total_amount,extra / 1,2,1.5,5,1,6.5,0.5 / 2,3,2.5,7,2,10,1',
      'A>B, B>C',
      P,
    ],
    [
      'no number of a trip log',
      'tripduration,starttime,from,to,bikeid,temp / 300,2024-01-01 10:07:00,1,2,77,4 / 200,2024-01-01 11:09:00,2,3,78,5',
      'A>B @2024-01-01 10:07:00, B>C @2024-01-01 11:09:00',
      P,
    ],
    ...['peak_hour_trips', 'year_total', 'full_time_workers', 'Average Ridership'].map((header) => [
      header,
      `from,to,${header} / 1,2,120`,
      'A>B 120',
      P,
    ]),
    [
      'no serial number of a rental',
      'Number,Start date,from,to / 132825189,2023-08-01 10:07,1,2 / 132825190,2023-08-01 10:09,2,3',
      'A>B @2023-08-01 10:07, B>C @2023-08-01 10:09',
      P,
    ],
    [
      'no times since 1970',
      'from,to,STARTTIMEMS,ENDTIMEMS / 1,2,1698266696468,1698267092341 / 2,3,1698266736468,1698267192341',
      'A>B @1698266696468, B>C @1698266736468',
      P,
    ],
    [
      'no column of zeros',
      'from,to,Total persons,Recognised refugees / 1,2,0,5 / 2,3,0,6',
      'A>B 5, B>C 6',
      P,
    ],
    ['the value of trade before its quantity', 'from,to,Qty,Trade Value / 1,2,1,5', 'A>B 5', P, /"Qty"/],
    [
      'a date before a year that is always the same, and no year of birth',
      'from,to,year,Año de nacimiento,when / 1,2,2020,1980,2020-01-05 / 2,3,2020,1990,2020-02-05',
      'A>B @2020-01-05, B>C @2020-02-05',
      P,
    ],
    ['a count beside a fare', 'from,to,n,fare / 1,2,120,7.5 / 2,3,45,3.2', 'A>B 120, B>C 45', P],
    ['no total of fares', 'from,to,fare,tip,total / 1,2,7,1,8 / 2,3,3,1,4', 'A>B, B>C', P],
    [
      'the only counts, though they are fixed',
      'from,to,trips / 1,2,2 / 1,3,2 / 2,1,3 / 2,3,3 / 2,2,3',
      'A>B 2, A>C 2, B>A 3, B>C 3, B>B 3',
      P,
    ],
    [
      'data rather than a distance',
      'Origin,Destination,Data,Dij,Time_taken(min) / 1,2,1131,103.0,24',
      'A>B 1131',
      P,
    ],
    ['percentages', 'from,to,share / 1,2,12% / 2,3,7.5 %', 'A>B 12, B>C 7.5', P],
    ['money', 'from,to,value / 1,2,"$1,200.50"', 'A>B 1200.5', P],
  ]);
});

describe('a table without a header', () => {
  useDom();

  it('has its counts told from its hours', async () => {
    const rows = Array.from(
      { length: 48 },
      (_, i) => `${i % 24},${'ABC'[i % 3]},${'BCA'[i % 3]},${1 + Math.floor(200 / (i + 1))}`,
    );
    expect((await read(rows.join('\n'), P)).layerOptions.valueField).to.equal('column 4');
  });
});

describe('reading times', () => {
  useDom();
  const timesOf = async (header, cells, options) =>
    (
      await read([`from,to,${header}`, ...cells.map((cell) => `1,2,"${cell}"`)].join('\n'), {
        ...P,
        ...options,
      })
    ).flows.replaceAll(/A>B( \d+)? ?@?/g, '');

  for (const [header, cells, times] of [
    ['date', [45371, 45371.75], '2024-03-20, 2024-03-20T18:00:00'],
    [
      'date',
      ['15 Jan 2024', '3-Feb-24', 'March 1st, 2024', 'Mon, 15 Jan 2024 10:30:00 GMT', 'Apr 2024'],
      '2024-01-15, 2024-02-03, 2024-03-01, 2024-01-15T10:30:00GMT, 2024-04-01',
    ],
    [
      'Datum',
      ['15. März 2024', '1 août 2024', '2 de enero de 2024', '2024年1月15日'],
      '2024-03-15, 2024-08-01, 2024-01-02, 2024-01-15',
    ],
    ['fecha', [20231231, 20240101], '2023-12-31, 2024-01-01'],
    ['period', ['2020-Q2', '2020M07', '2021'], '2020-04-01, 2020-07-01, 2021-01-01'],
    ['date', ['1/15/24 0:05', '2/3/24 13:00'], '2024-01-15T00:05, 2024-02-03T13:00'],
    ['year', ['2011/12', '2019/20'], '2011-01-01, 2019-01-01'],
    ['when', ['2024-01-15', '2024-01-16'], '2024-01-15, 2024-01-16'],
    ['year', [2020, 2021], '2020, 2021'],
    ['time', [45371, 45372], '45371, 45372'],
    ['date', ['24/01/15'], '2015-01-24'],
    ['date', ['01.02.2024', '03.04.2024'], '2024-02-01, 2024-04-03'],
    ['month', ['Jan-24', 'Feb-24'], '2024-01-01, 2024-02-01'],
    ['period', ['1990-1995', '1995-2000'], '1990-01-01, 1995-01-01'],
    ['day of travel', ['2024-01-15', '2024-01-16'], '2024-01-15, 2024-01-16'],
    ['time', [12.5, 47.1], ', '],
    ['time', [12, 47, 13, 12, 95], ', , , , '],
  ]) {
    it(`reads ${cells[0]} under "${header}"`, async () =>
      expect(await timesOf(header, cells)).to.equal(times));
  }
});

describe('a date in several columns', () => {
  useDom();
  itReads([
    [
      'a year beside a month',
      'from,to,year,month,n / 1,2,2024,Jan,5 / 1,2,2024,Feb,6',
      'A>B 5 @2024-01-01, A>B 6 @2024-02-01',
      P,
    ],
    [
      'a year, a month and a day',
      'year,month,day,from,to / 2013,1,2,1,2 / 2013,12,31,2,3',
      'A>B @2013-01-02, B>C @2013-12-31',
      P,
    ],
    [
      'a short year and a quarter',
      'Year,Quarter,from,to,n / 20,Q2,1,2,5 / 21,Q4,1,2,6',
      'A>B 5 @2020-04-01, A>B 6 @2021-10-01',
      P,
    ],
    [
      'the hours of one day',
      'date,hour,from,to,n / 2022-02-01,7,1,2,5 / 2022-02-01,18,1,2,6',
      'A>B 5 @2022-02-01T07:00, A>B 6 @2022-02-01T18:00',
      P,
    ],
  ]);
});

describe('positions of zero', () => {
  useDom();
  const HEADER = 'pickup_lat,pickup_lon,dropoff_lat,dropoff_lon';

  it('are skipped and reported among those of one city', async () => {
    const { places, problems } = await read(
      `${HEADER} / 40.7,-74,40.8,-73.9 / 0,0,0,0 / 40.6,-73.8,0,0 / 0,-74,40.7,-74`,
    );
    expect(places).to.have.length(2);
    expect(problems.map(({ line, field, skipped }) => `${line} ${field} ${skipped}`)).to.deep.equal([
      '3 pickup_lon true',
      '4 dropoff_lon true',
      '5 pickup_lat true',
    ]);
    const joined = await read('from,to / 1,2 / 1,3', {
      locations: 'id,lat,lon / 1,40.7,-74 / 2,40.8,-73.9 / 3,0,0',
    });
    expect([joined.flows, joined.problems.length, /"3"/.test(joined.said)]).to.deep.equal(['1>2', 1, true]);
  });

  it('are kept on the meridian, and among places all around', async () => {
    expect((await read(`${HEADER} / 51.5,-0.1,51.4,0.1 / 51.48,0,51.5,-0.1`)).problems).to.deep.equal([]);
    expect(
      (await read(`${HEADER} / 40.7,-74,40.8,-73.9 / 51.5,0,40.7,-74 / 0,-78.5,40.7,-74`)).problems,
    ).to.deep.equal([]);
    const world = await read(`${HEADER} / 40.7,-74,-33.9,18.4 / 0,0,40.7,-74`);
    expect([world.problems, /0, 0/.test(world.said)]).to.deep.equal([[], true]);
  });
});

describe('reshaping', () => {
  useDom();
  itReads([
    [
      'a column for each year',
      'from,to,v_2014,v_2015 / 1,2,5,6 / 2,3,,7',
      'A>B 5 @2014, A>B 6 @2015, B>C 7 @2015',
      P,
      /for each year/,
    ],
    ['bare years', 'from,to,2014,2015 / 1,2,5,.. / 2,3,1,7', 'A>B 5 @2014, B>C 1 @2014, B>C 7 @2015', P],
    [
      'two measures by year',
      'from,to,tons_2017,tons_2018,value_2017,value_2018 / 1,2,1,2,30,40',
      'A>B 30 @2017, A>B 40 @2018',
      P,
      /"tons" could be meant/,
    ],
    [
      'the year that is asked for',
      'from,to,v_2014,v_2015 / 1,2,5,6',
      'A>B 6',
      { ...P, valueField: 'v_2015' },
    ],
    [
      'a count beside the places’ figures by year',
      'from,to,count,pop_2010,pop_2020 / 1,2,5,60,70',
      'A>B 5',
      P,
    ],
    [
      'imports and exports by a column',
      'Reporter,Partner,Trade Flow,Trade Value (US$) / A,B,Import,5 / A,C,Export,6 / A,C,Re-Import,1 / A,B,Balance,3',
      'B>A 5, A>C 6, C>A 1',
      P,
      /imports the other way/,
    ],
    [
      'them by codes',
      'reporterCode,flowCode,partnerCode,partner2Code,primaryValue / 1,M,2,3,5 / 1,X,3,2,6',
      'B>A 5, A>C 6',
      P,
    ],
    ['them by numbers', 'reporter,partner,flow,OBS_VALUE / A,B,1,5 / A,C,2,6', 'B>A 5, A>C 6', P],
    ['a column of imports', 'Reporter,Partner,Imports / A,B,5', 'B>A 5', P],
    ['a column of each', 'Country,Partner,Import,Export / A,B,5,6 / A,C,0,7', 'A>B 6, B>A 5, A>C 7', P],
    [
      'trade with positions',
      'reporter,reporter_lat,reporter_lon,partner,partner_lat,partner_lon,flow,value / A,1,2,B,3,4,Imports,5',
      'B>A 5',
    ],
    [
      'trade by year',
      'Reporter Countries,Partner Countries,Element,Y2019,Y2019F,Y2020,Y2020F / A,B,Import Quantity,5,*,6,A',
      'B>A 5 @2019, B>A 6 @2020',
      P,
    ],
    [
      'a reporter without a direction, and says so',
      'reporter,partner,value / A,B,5',
      'A>B 5',
      P,
      /taken as the origin/,
    ],
  ]);

  it('reports a row that has no direction, by its line', async () => {
    const { problems } = await read('Reporter,Partner,Flow,Value / A,B,Import,5 / A,B,Balance,3', P);
    expect(problems).to.deep.equal([
      {
        row: 1,
        line: 3,
        field: 'Flow',
        value: 'Balance',
        reason: 'neither an import nor an export',
        skipped: true,
      },
    ]);
  });
});
