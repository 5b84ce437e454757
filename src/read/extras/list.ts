/** Each is a chunk of its own for a bundler. Nothing else may import these modules. */
export const EXTRAS = {
  geoPackage: () => import('../files/geoPackage.js'),
};
