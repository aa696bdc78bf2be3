// Coordinate systems as a .prj has them.
export const geogcs = (name, radius, { meridian = 0, unit = 0.0174532925199433 } = {}) =>
  `GEOGCS["${name}",DATUM["D",SPHEROID["S",${radius},298.25]],PRIMEM["P",${meridian}],UNIT["U",${unit}]]`;

export const WGS_84 = geogcs('GCS_WGS_1984', 6378137);
export const TOKYO = geogcs('GCS_Tokyo', 6377397.155);
export const PARIS = geogcs('GCS_NTF_Paris', 6378249.2, { meridian: 2.337229166666667, unit: 0.01570796326794897 });

export function projcs(name, parameters, { base = WGS_84, unit = 1 } = {}) {
  const listed = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}],`);
  return `PROJCS["${name}",${base},PROJECTION["P"],${listed.join('')}UNIT["U",${unit}]]`;
}

export const utm = (zone, { northing = 0, ...options } = {}) =>
  projcs(
    `UTM_${zone}`,
    { False_Easting: 500000, False_Northing: northing, Central_Meridian: 6 * zone - 183, Latitude_Of_Origin: 0 },
    options,
  );

export const arcInfo = (keywords) =>
  `${Object.entries(keywords)
    .map(([key, value]) => `${key.padEnd(14)}${value}\r\n`)
    .join('')}Parameters\r\n`;
