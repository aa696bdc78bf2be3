- id: ringlint
  name: ringlint
  description: Find geometry faults in GeoJSON, shapefiles and other map data
  language: node
  entry: ringlint --ignore-unknown
  files: '(?i)\.(geojson(l|s|seq)?|(nd)?(geo)?json|jsonl|shp|shx|dbf|prj|cpg|shz|zip|km[lz]|gpx|gml|gpkg|topojson|fgb|(geo)?parquet|[ct]sv|mif|tab|dxf|osm|wkt|(geojson(l|s|seq)?|(nd)?(geo|topo)?json|jsonl|[ct]sv)\.gz)$'
  require_serial: true
- id: ringlint-staged
  name: ringlint
  description: Find geometry faults in what is staged, and those that a deleted or forgotten file leaves
  language: node
  entry: ringlint --staged --nested-configs
  pass_filenames: false
  always_run: true
