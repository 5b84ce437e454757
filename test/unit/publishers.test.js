// The headers are those of the files that people download. The rows are invented.
import { expect } from 'chai';
import { PUBLISHERS } from '../../src/read/guess/publishers.ts';
import { useDom } from '../support/dom.js';
import { read, refusal, WITH_PLACES } from '../support/reading.js';

const DESA = 'Region, development group, country or area';
const IRS_STATES = [
  'y1_statefips,y2_statefips,y2_state,y2_state_name,n1,n2,AGI',
  '39,96,OH,OH Total Migration-US and Foreign,95,190,4000',
  '39,97,OH,OH Total Migration-US,90,180,3900',
  '39,98,OH,OH Total Migration-Foreign,5,10,100',
  '39,39,OH,OH Non-migrants,7000,15000,90000',
  '39,49,UT,Utah,50,110,2000',
  '39,19,IA,Iowa,40,70,1900',
  '39,57,FR,Foreign,5,10,100',
  '39,56,WY,Wyoming,-1,-1,-1',
];

/** Each is `[publisher, layout, lines, flows, whether it asks, options]`. */
const FILES = [
  ['IRS', 'states', IRS_STATES, 'Ohio>Utah 50, Ohio>Iowa 40'],
  [
    'IRS',
    'counties, by where people went',
    [
      'y2_statefips,y2_countyfips,y1_statefips,y1_countyfips,y1_state,y1_countyname,n1,n2,agi',
      '49,005,96,000,UT,Cache County Total Migration-US and Foreign,99,200,4000',
      '49,005,49,005,UT,Cache County Non-migrants,7000,15000,90000',
      '49,005,49,003,UT,Box Elder County,50,110,2000',
      '49,005,49,045,UT,Tooele County,40,70,1900',
      '49,005,58,000,SS,Other flows - Same State,9,20,100',
    ],
    'Box Elder County>Cache County 50, Tooele County>Cache County 40',
  ],
  [
    'Census Bureau LODES',
    'jobs',
    [
      'w_geocode,h_geocode,S000,SA01,SA02,SA03,SE01,SE02,SE03,SI01,SI02,SI03,createdate',
      '2,1,5,1,2,2,0,2,3,1,1,3,20230321',
      '3,2,7,3,2,2,4,2,1,0,0,7,20230321',
    ],
    'A>B 5, B>C 7',
    false,
    WITH_PLACES,
  ],
  [
    'Census Bureau flows',
    'both ways',
    [
      'GEOID1,GEOID2,FULL1_NAME,FULL2_NAME,MOVEDIN,MOVEDIN_M,MOVEDOUT,MOVEDOUT_M,MOVEDNET,state,county',
      '49005,49003,"Cache County, Utah","Box Elder County, Utah",50,12,30,9,20,49,005',
      '49005,49045,"Cache County, Utah","Tooele County, Utah",40,11,45,8,-5,49,005',
    ],
    'Cache County>Box Elder County 30, Box Elder County>Cache County 50, Cache County>Tooele County 45, Tooele County>Cache County 40'.replaceAll(
      'County',
      'County, Utah',
    ),
  ],
  [
    'Census Bureau inflows',
    'those who moved in',
    ['GEOID1,GEOID2,MOVEDIN,MOVEDIN_M', '49005,49003,50,12', '49005,49045,40,11'],
    'Box Elder County>Cache County 50, Tooele County>Cache County 40',
  ],
  [
    'Comtrade',
    'until 2022',
    [
      'Classification,Year,Period,Trade Flow Code,Trade Flow,Reporter Code,Reporter,Reporter ISO,Partner Code,Partner,Partner ISO,Commodity Code,Commodity,Qty Unit,Qty,Alt Qty,Netweight (kg),Trade Value (US$),Flag',
      'H5,2020,2020,2,Export,604,Peru,PER,0,World,W00,0901,Coffee,Weight in kilograms,30,,30,120,0',
      'H5,2020,2020,2,Export,604,Peru,PER,152,Chile,CHL,0901,Coffee,Weight in kilograms,10,,10,50,0',
      'H5,2020,2020,2,Export,604,Peru,PER,251,France,FRA,0901,Coffee,Weight in kilograms,20,,20,70,0',
      'H5,2021,2021,1,Import,604,Peru,PER,76,Brazil,BRA,0901,Coffee,Weight in kilograms,3,,3,9,0',
    ],
    'Peru>Chile 50 @2020, Peru>France 70 @2020, Brazil>Peru 9 @2021',
  ],
  [
    'Comtrade',
    'since 2022',
    [
      'typeCode,freqCode,refPeriodId,refYear,refMonth,period,reporterCode,reporterISO,reporterDesc,flowCode,flowDesc,partnerCode,partnerISO,partnerDesc,partner2Code,partner2ISO,partner2Desc,cmdCode,cmdDesc,qtyUnitAbbr,qty,netWgt,cifvalue,fobvalue,primaryValue',
      'C,A,20200101,2020,52,2020,604,PER,Peru,X,Export,0,W00,World,0,W00,World,0901,Coffee,kg,30,30,,120,120',
      'C,A,20200101,2020,52,2020,604,PER,Peru,X,Export,152,CHL,Chile,0,W00,World,0901,Coffee,kg,10,10,,50,50',
      'C,A,20200101,2020,52,2020,604,PER,Peru,X,Export,251,FRA,France,0,W00,World,0901,Coffee,kg,20,20,,70,70',
      'C,A,20210101,2021,52,2021,604,PER,Peru,M,Import,76,BRA,Brazil,0,W00,World,0901,Coffee,kg,3,3,9,8,9',
    ],
    'Peru>Chile 50 @2020-01-01, Peru>France 70 @2020-01-01, Brazil>Peru 9 @2021-01-01',
  ],
  [
    'FAOSTAT',
    'its own numbers for countries',
    [
      'Domain,Reporter Country Code,Reporter Countries,Partner Country Code,Partner Countries,Element Code,Element,Item,Year Code,Year,Unit,Value,Flag',
      'Detailed trade matrix,4,Algeria,68,France,5910,Export Quantity,Dates,2020,2020,tonnes,5,A',
      'Detailed trade matrix,4,Algeria,68,France,5922,Export Value,Dates,2020,2020,1000 US$,90,A',
      'Detailed trade matrix,4,Algeria,100,India,5610,Import Quantity,Rice,2021,2021,tonnes,7,A',
    ],
    'Algeria>France 5 @2020, India>Algeria 7 @2021',
    true,
  ],
  [
    'UNHCR',
    'its data finder',
    [
      "Year,Country of origin,Country of origin (ISO),Country of asylum,Country of asylum (ISO),Refugees under UNHCR's mandate,Asylum-seekers,IDPs of concern to UNHCR",
      '2020,Iraq,IRQ,Austria,AUT,50,9,0',
      '2021,Mali,MLI,Niger,NER,70,3,0',
    ],
    'Iraq>Austria 50 @2020, Mali>Niger 70 @2021',
  ],
  [
    'UNHCR',
    'its own codes, in which AUS is Austria',
    [
      'year,coo_name,coo,coo_iso,coa_name,coa,coa_iso,refugees,asylum_seekers,idps',
      '2020,Iraq,IRQ,IRQ,Austria,AUS,AUT,50,9,0',
      '2021,Mali,MLI,MLI,Canada,CAN,CAN,70,3,0',
    ],
    'Iraq>Austria 50 @2020, Mali>Canada 70 @2021',
  ],
  [
    'UN DESA',
    'both sexes, men and women',
    [
      `Index,"${DESA} of destination",Notes of destination,Location code of destination,Type of data of destination,"${DESA} of origin",Location code of origin,2015,2020,2015,2020,2015,2020`,
      '1,WORLD,,900,,WORLD,900,120,140,50,60,70,80',
      '2,Chile,,152,B,South America,931,50,60,20,25,30,35',
      '3,Chile,,152,B,Peru,604,50,60,20,25,30,35',
      '4,Spain,,724,B,Peru,604,70,80,30,35,40,45',
    ],
    'Peru>Chile 50 @2015, Peru>Chile 60 @2020, Peru>Spain 70 @2015, Peru>Spain 80 @2020',
  ],
  [
    'CITES',
    'a comparative tabulation',
    [
      'Year,App.,Taxon,Class,Importer,Exporter,Origin,Importer reported quantity,Exporter reported quantity,Term,Unit,Purpose,Source',
      '2020,I,Aquila heliaca,Aves,AT,HU,KZ,4,5,live,,B,W',
      '2021,II,Falco cherrug,Aves,ES,AT,HU,6,7,live,,B,C',
    ],
    'Hungary>Austria 4 @2020, Austria>Spain 6 @2021',
    true,
  ],
  [
    'SIPRI',
    'a trade register',
    [
      'Recipient,Supplier,Year of order, ,Number ordered, ,Weapon designation,Number delivered, ,Year(s) of delivery,status,SIPRI TIV per unit,SIPRI TIV for total order,SIPRI TIV of delivered weapons',
      'Peru,Spain,2017,,6,,Trainer,4,?,2018,New,4.5,27,18',
      'Chile,France,2019,?,2,,Radar,1,,2020; 2021,New,5,10,5',
    ],
    'Spain>Peru 18 @2017, France>Chile 5 @2019',
  ],
  [
    'SIPRI',
    'deliveries',
    [
      'Supplier,Recipient,Order date,Numbers delivered,Delivery year,SIPRI estimate,TIV deal unit,TIV delivery values',
      'Spain,Peru,2017,4,2018,4.5,4.5,18',
      'France,Chile,2019,1,2020,5,5,5',
    ],
    'Spain>Peru 18 @2018, France>Chile 5 @2020',
  ],
  [
    'Eurostat',
    'trade in services',
    [
      'DATAFLOW,LAST UPDATE,freq,currency,bop_item,stk_flow,partner,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
      'ESTAT:BOP(1.0),14/03/24 23:00:00,A,MIO_EUR,S,EXP,UK,DE,2020,50,',
      'ESTAT:BOP(1.0),14/03/24 23:00:00,A,MIO_EUR,S,IMP,EL,FR,2021,70,p',
    ],
    'Germany>United Kingdom 50 @2020, Greece>France 70 @2021',
  ],
  [
    'Eurostat',
    'immigrants by citizenship',
    [
      'DATAFLOW,LAST UPDATE,freq,citizen,agedef,age,unit,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
      ...[
        'PL,REACH,TOTAL,NR,T,DE,2020,9',
        'PL,REACH,TOTAL,NR,M,DE,2020,4',
        'PL,REACH,TOTAL,NR,F,DE,2020,5',
        'TOTAL,REACH,TOTAL,NR,T,DE,2020,9',
        'TOTAL,REACH,TOTAL,NR,M,DE,2020,4',
        'TOTAL,REACH,TOTAL,NR,F,DE,2020,5',
        'RO,REACH,TOTAL,NR,T,IT,2021,3',
        'RO,REACH,TOTAL,NR,M,IT,2021,1',
        'RO,REACH,TOTAL,NR,F,IT,2021,2',
      ].map((cells) => `ESTAT:MIGR(1.0),14/03/24 23:00:00,A,${cells},`),
    ],
    'Poland>Germany 4 @2020, Poland>Germany 5 @2020, Romania>Italy 1 @2021, Romania>Italy 2 @2021',
  ],
  [
    'Eurostat',
    'migrants by partner, who may have come or gone',
    ['freq,partner,unit,sex,geo,TIME_PERIOD,OBS_VALUE', 'A,PL,NR,T,DE,2020,9', 'A,RO,NR,T,IT,2021,3'],
    'Poland>Germany 9 @2020, Romania>Italy 3 @2021',
    true,
  ],
];

describe('a publisher’s layout', () => {
  useDom();

  for (const [publisher, layout, lines, flows, asks = false, options] of FILES) {
    it(`is known: ${publisher}, ${layout}`, async () => {
      const result = await read(lines.join('\n'), options);
      expect([result.flows, result.readOptions.publisher]).to.deep.equal([flows, publisher]);
      expect(result.questions.map(({ text }) => text)).to.have.lengthOf(+asks);
      const again = await read(lines.join('\n'), { ...options, ...result.readOptions });
      expect([again.flows, again.questions]).to.deep.equal([flows, []]);
    });
  }

  it('has a file here', () => {
    expect([...new Set(FILES.map(([name]) => name))]).to.have.members(PUBLISHERS.map(({ name }) => name));
  });

  it('says what it leaves out, and can be turned off', async () => {
    const source = IRS_STATES.join('\n');
    expect((await read(source)).said).to.include('5 rows are totals, foreign places and non-migrants');
    const plain = await read(source, { publisher: false, places: 'usStates', valueField: 'n1' });
    expect(plain.flows).to.include('Ohio>Ohio 7000');
    expect((await refusal(source, { publisher: 'IMF' })).message).to.match(/"IMF".*"IRS"/);
  });
});
