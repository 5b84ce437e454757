// Positions in a file that are not the degrees which its headers promise.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { answers, read, refusal } from '../support/reading.js';

const rounded = (position) => position.map((degrees) => +degrees.toFixed(1));
/** On the British National Grid. */
const TOWNS = {
  London: '530000,180400',
  Leeds: '430000,433800',
  Glasgow: '259000,665500',
  Bristol: '359000,173000',
};
const PAIRS = ['London Leeds', 'Leeds Glasgow', 'Glasgow Bristol', 'Bristol London'].map((pair) =>
  pair.split(' '),
);
const NAMED = [
  'from,from_x,from_y,to,to_x,to_y',
  ...PAIRS.map((pair) => pair.map((town) => [town, TOWNS[town]])),
].join('\n');
const UNNAMED = ['from_x,from_y,to_x,to_y', ...PAIRS.map((pair) => pair.map((town) => TOWNS[town]))].join(
  '\n',
);

describe('positions in metres', () => {
  useDom();

  it('are read in the system that fits the named places, with a question', async () => {
    const { at, questions, readOptions } = await read(NAMED);
    expect([rounded(at('Leeds')), readOptions.spatialReference]).to.deep.equal([
      [53.8, -1.5],
      { wkid: 27700 },
    ]);
    expect(questions.map(({ text }) => text)).to.deep.equal([
      'Positions such as 530000, 180400 are not degrees. Which system are they in?',
    ]);
    const again = await read(NAMED, readOptions);
    expect([again.at('Leeds'), again.questions]).to.deep.equal([at('Leeds'), []]);
  });

  it('are read so in a file of places too', async () => {
    const locations = ['name,x,y', ...Object.entries(TOWNS)].join('\n');
    const { at, questions } = await read('from,to / London,Leeds', { locations });
    expect([rounded(at('London')), questions.length]).to.deep.equal([[51.5, -0.1], 1]);
  });

  it('are refused where no place is named, and read in the system that is then given', async () => {
    expect((await refusal(UNNAMED)).message).to.match(
      /"from_x" and "from_y" look like metres.*spatialReference/,
    );
    const { places } = await read(UNNAMED, { spatialReference: { wkid: 27700 } });
    expect(rounded([places[0].latlng.lat, places[0].latlng.lng])).to.deep.equal([51.5, -0.1]);
  });

  it('are refused in a system that is not known, or as degrees', async () => {
    const messageFor = async (wkid) => (await refusal(NAMED, { spatialReference: { wkid } })).message;
    expect(await messageFor(1)).to.include('the wkid 1 is not known');
    expect(await messageFor(4326)).to.include('Save the file with degrees');
  });
});

describe('latitudes beyond the poles', () => {
  useDom();

  it('are exchanged with the longitudes on one answer', async () => {
    const source = 'from,from_lat,from_lon,to,to_lat,to_lon / A,139.7,35.7,B,135.5,34.7';
    expect(await answers(source)).to.deep.equal({ 'Yes: exchange them': 'A>B' });
    const { options } = (await refusal(source)).questions[0].choices[0];
    expect((await read(source, options)).at('B')).to.deep.equal([34.7, 135.5]);
  });

  it('are exchanged in a file of places too', async () => {
    const locations = 'id,lat,lon / A,139.7,35.7 / B,135.5,34.7';
    const { options } = (await refusal('from,to / A,B', { locations })).questions[0].choices[0];
    expect((await read('from,to / A,B', { locations, ...options })).at('A')).to.deep.equal([35.7, 139.7]);
  });

  it('cost only their row if they are few', async () => {
    const { flows, problems } = await read('from_lat,from_lon,to_lat,to_lon / 1,2,3,4 / 95,2,3,4 / 3,4,1,2');
    expect([flows, problems.map(({ line }) => line)]).to.deep.equal(['2,1>4,3, 4,3>2,1', [3]]);
  });
});
