// The words of headers. Each list has English first, then French, German, Spanish, Portuguese, Italian and Dutch,
// and then Chinese and Japanese.

import { fold } from '../text.js';

const words = (...lines: string[]) => fold(lines.join(' ')).split(' ');

/** Words for the origin and the destination. One of an earlier rank decides: "from home", "do destino". */
export const SIDES: [origin: string[], destination: string[]][] = [
  [
    words(
      'origin origins orig org ori orgin orign originating source src start starting pickup departure departing',
      'begin residence sender sending exporter exporting donor supplier shipper seller borrow rental checkout coo',
      'resid citizen moveout',
      'origine provenance départ domicile exportateur dcran',
      'herkunft herkunfts quelle quell abfahrt abfahrts abflug ursprung ursprungs wohn versand',
      'origen procedencia salida residencia inicio retiro origem partida saída moradia',
      'partenza provenienza residenza herkomst oorsprong vertrek woon',
      '起点 起點 出发 出發 始发 起始 来源 來源 迁出 遷出 上车 进站 進站 开始 居住 户籍 出口国',
      '전출지 출발지 出発 発地 発駅 始点 転出 乗車 常住 移動前 輸出国',
    ),
    words(
      'destination destinations dest dst destn destin destinaton desination target tgt end ending dropoff arrival',
      'arriving finish return workplace receiver receiving recipient importer importing asylum host buyer coa movein',
      'arrivée travail accueil importateur dclt',
      'ziel ankunft ankunfts arbeits empfang',
      'destino llegada trabajo arribo chegada trabalho',
      'destinazione arrivo lavoro bestemming aankomst eind werk vestiging',
      '终点 終點 目的 到达 到達 抵达 迁入 遷入 下车 出站 结束 工作 进口国',
      '전입지 도착지 到着 着地 着駅 終点 転入 降車 従業 勤務 移動後 行先 行き先 輸入国',
    ),
  ],
  [words('from o pu dep von van desde'), words('to d do arr vers nach naar hasta hacia para')],
  [words('home entry'), words('work stop exit')],
];

/** Said of a place, these tell where migrants were and are, whatever else its header has: "current residence". */
export const BEFORE_AND_NOW = [
  words('previous prior former ago antérieure anterior'),
  words('current present actuelle actual atual'),
];

/** Marks that tell the ends only where a table has both, on headers that are otherwise alike. */
export const PAIRED_MARKS = [
  ...[
    '1 2',
    '0 1',
    's e',
    's t',
    'f t',
    'h w',
    'i j',
    'a b',
    'x y',
    'de a',
    'da a',
    'de para',
    'first second',
  ],
  ...['old new', 'out in', 'reporter partner', 'birth residence'],
].map((pair) => pair.split(' '));

export const FILLERS = words('of the in de du la le l der die del di dell da dos het の 地');

export const ROLES = {
  lat: words(
    'latitude lat lati lattitude latitiude breite breitengrad latitud latitudine breedte breedtegraad 纬度 緯度',
  ),
  lon: words(
    'longitude long lon lng longi longtitude länge laenge längengrad laengengrad longitud longitudine lengte',
    'lengtegraad 经度 經度 経度',
  ),
  id: words(
    'id code cd iata icao fips fp geoid geocode key iso zip postcode number nr identifier identifiant insee codgeo',
    'nummer schlüssel kennziffer ags código cod codice 编号 编码 代码 編號 代碼 コード 番号',
  ),
  name: words('name nm label title desc nom libellé bezeichnung nombre nome naam 名称 名稱 名字 名前 名'),
};
export const AXES = { lat: words('y cy northing'), lon: words('x cx easting') };

export const CITIES = words('city town ville stadt ciudad cidade città stad 城市 都市 市');
export const COUNTRIES = words(
  'country countries nation nationality citizenship economy cntry pays land staat país paese nazione 国家 國家 国',
);
export const STATES = words('state states st');
export const AIRPORTS = words(
  'airport iata icao aéroport flughafen aeropuerto aeroporto luchthaven 机场 空港',
);
export const REGIONS = words(
  'province canton prefecture oblast département kanton bundesland provincia estado uf provincie 省份 省 都道府県 県',
);
/** Places whose codes and names may look like those of countries or states, and are not. */
export const LOCAL_PLACES = [
  ...CITIES,
  ...AIRPORTS,
  ...REGIONS,
  ...words(
    'continent station stop port county zone district borough tract ward municipality locality zip',
    'gare commune bahnhof haltestelle gemeinde kreis bezirk estación municipio zona distrito estação stazione comune',
    'gemeente halte 车站 站点 站 区 县 駅 市区町村',
  ),
];
export const PLACES = [
  ...LOCAL_PLACES,
  ...COUNTRIES,
  ...STATES,
  ...words(
    'region place location loc node area point site geo centroid coord coords coordinate coordinates position',
    'lieu ort punkt lugar local luogo località regione regio plaats 地区 地点 地域 所在 点',
  ),
];

/** The size of a flow, likeliest first. */
export const VALUES = words(
  'count value flow flows volume weight magnitude trips passengers migrants commuters people flights amount',
  'quantity total n num number frequency size',
  'refugees ridership cnt counts vol val freq qty pax persons journeys rides movers visitors tonnes tons tonnage students',
  'riders residents households employees patients vehicles immigrants emigrants stock demand traffic teu teus',
  'expansion wgt wt perwt fexp',
  'workers jobs migration migrations arrivals travellers travelers participants shipments sum',
  'investment remittances seats',
  'flux nombre nb effectif effectifs valeur volumes trajets voyageurs navetteurs personnes poids ipondi',
  'anzahl wert menge pendler einpendler auspendler fahrten personen reisende insgesamt gesamt summe',
  'expansión expansão peso viajes cantidad valor flujo flujos personas pasajeros viagens quantidade fluxo pessoas passageiros',
  'valore flusso flussi numero quantità spostamenti pendolari persone passeggeri totale',
  'aantal waarde reizigers ritten verplaatsingen banen totaal',
  '이동자수 人数 人數 人次 数量 流量 客流 次数 数值 人口流动 件数 トリップ 者数 台数 总数 合计 総数 合計',
);
/** Alone in a header, these leave no doubt. */
export const PLAIN_VALUES = words(
  'count counts cnt n value flow flows volume weight magnitude total flux valeur wert anzahl valor valore aantal waarde',
);
export const ERRORS = words('moe error margin se stderr');
/** Under these, a negative number is meant. */
export const SIGNED = words('net change diff difference balance saldo solde delta growth');
/** The headers of columns that say what the value is of, and the words in the cells of such columns. */
export const UNIT_COLUMNS = words(
  'unit units uom currency unité einheit unidad unidade unità eenheid 单位 単位',
);
export const MEASURE_COLUMNS = words(
  'measure element indicator indicators indic metric statistic statistics',
);
export const MEASURE_NAMES = [
  ...ERRORS,
  ...words('quantity value estimate prices stock menge wert valeur quantité valor cantidad'),
];
export const UNITS = words('kg kilograms tonnes tonne tons usd eur gbp dollars euros litres liters m3 head');
export const SUMS = words('total totale totaal amount sum');
export const RATIOS = words(
  'percent percentage pct prct share rate ratio avg average mean capita factor cumulative ytd moyen moyenne prozent anteil part taux porcentaje',
);
/** These say "size" even of one trip's length or price, as in "distance value" and "total amount". */
export const VAGUE_VALUES = words(
  'value val valeur wert valor valore waarde amount total totale totaal sum size n num number',
);

export const FARES = words(
  'fare fares tip tips toll tolls surcharge tarif fahrpreis tarifa tariffa tarief 车费 票价 運賃',
);
export const DURATIONS = words(
  'duration elapsed seconds secs sec minutes mins durée dauer duración duração durata duur reistijd 时长 所要時間',
);
/** What is measured of a trip, and is no size of a flow. */
export const MEASURES = [
  ...FARES,
  ...DURATIONS,
  ...words(
    'distance dist length miles mile km kilometers kilometres meters metres hours speed price cost delay',
    'longueur prix distanz entfernung strecke preis distancia precio distância preço distanza afstand 距离 距離',
  ),
];
/** Numbers that are no size of a flow either, unless their header also says that they are. */
export const OTHER_NUMBERS = words(
  'age gender sex rank index idx fid objectid row unnamed no type class category mode line route flight stops min max',
  'median elevation altitude alt height bearing angle heading color',
  'colour population pop pobl población week weekday quarter period temperature version shape moe error flag year birth',
  'rating ratings score stars tags dij cij hod dow edad idade sexe sexo genero geschlecht 時段 时段',
);

/** Likeliest first. */
export const TIMES = words(
  'time datetime timestamp date started year day month hour',
  'yr period periode année mois jour datum zeit jahr monat tag fecha año mes día hora periodo data ano anno',
  'mese giorno tijd jaar maand dag perioden 时间 日期 年份 月份 時間 日時 日付 年月 年度 年',
);
export const DATE_PARTS = {
  year: words('year yr année jahr año ano anno anio jaar 年 年份 年度'),
  quarter: words('quarter qtr trimestre quartal kwartaal'),
  month: words('month mon mois monat mes mese maand 月 月份'),
  day: words('day jour tag día giorno dag 日'),
  hour: words('hour hr heure stunde hora ora uur'),
};
/** Under these, a number around 45,000 is a spreadsheet's day. */
export const DATES = words(
  'date datetime timestamp started day month jour datum tag fecha día data giorno dag 日期 日時 日付',
);
export const NOT_TIMES = [...DURATIONS, ...words('travel taken min zone per air')];
/** Dates of a person or of a row, and not of a flow. */
export const OF_RECORDS = words(
  'birth born dob naissance geburt geburts nacimiento nascimento nascita geboorte updated update modified',
);

/** Of a table with a row for each end: what ties the two together, and what tells them apart. */
export const PATHS = words('path route line link edge flow pair segment trip');
export const ORDERS = words('order sequence seq point position step vertex');

export const REPORTERS = words('reporter reporting declarant déclarant melder informante');
export const PARTNERS = words('partner counterpart partenaire socio parceiro');
export const IMPORTS = words(
  'import imports importation importations einfuhr importación importaciones importação importazioni invoer 进口 輸入',
);
export const EXPORTS = words(
  'export exports exportation exportations ausfuhr exportación exportaciones exportação esportazioni uitvoer 出口 輸出',
);

/** As imports and exports, these say which way people go between a table's first place and its second. */
export const INWARD = [...IMPORTS, ...words('inflow inflows inbound incoming arrivals immigration')];
export const OUTWARD = [...EXPORTS, ...words('outflow outflows outbound outgoing departure emigration')];

/** Words without a meaning here, by which longer ones can be taken apart: "tripduration", "bikeid". */
export const OTHERS = words('trip bike vehicle ref passenger trade ms');
