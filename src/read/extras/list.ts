/** Each is a chunk of its own for a bundler. Nothing else may import these modules. */
export const EXTRAS = {
  cities: () => import('../gazetteers/tables/cities.js'),
  airports: () => import('../gazetteers/tables/airports.js'),
  regions: () => import('../gazetteers/tables/regions.js'),
  usCounties: () => import('../gazetteers/tables/usCounties.js'),
  land: () => import('../gazetteers/tables/land.js'),
  geoPackage: () => import('../files/geoPackage.js'),
};
