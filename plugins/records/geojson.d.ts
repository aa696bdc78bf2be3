// The name `geojson` is taken by the format's types, so the package is imported by its file, and its version is pinned.
declare module 'geojson/geojson.js' {
  const mapper: { parse(row: object, mapping: object): { geometry: unknown; properties: Record<string, unknown> } };
  export default mapper;
}
