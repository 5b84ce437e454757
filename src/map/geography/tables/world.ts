import countries from 'world-atlas/countries-50m.json' with { type: 'json' };
import states from 'us-atlas/states-10m.json' with { type: 'json' };

export default { countries, states } as unknown;
