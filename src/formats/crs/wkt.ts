// Coordinate systems in well-known text: Esri's and GDAL's WKT1, and WKT2.
import { DEGREES_PER_RADIAN, isLength, projectionTraits } from './definition.js';
import type { Definition, Parameter } from './definition.js';

interface WktNode {
  readonly keyword: string;
  readonly parent: WktNode | undefined;
  readonly values: string[];
}

/** All nodes, in the order of the text, which may be cut short. */
function parse(text: string): WktNode[] {
  const nodes: WktNode[] = [];
  let open: WktNode | undefined;
  for (const [token, quoted, word, bracket] of text.matchAll(/"((?:[^"]|"")*)"|([-+.\w]+)(\s*[[(])?|[\])]/g)) {
    if (bracket) {
      open = { keyword: word.toUpperCase(), parent: open, values: [] };
      nodes.push(open);
    } else if (token === ']' || token === ')') open = open?.parent;
    else open?.values.push(token.startsWith('"') ? quoted.replaceAll('""', '"') : word);
  }
  return nodes;
}

const GEOGRAPHIC = /^(GEOGCS|GEO[GD]CRS|GEO(GRAPHIC|DETIC)CRS)$/;
const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS|DERIVEDPROJCRS|GEOCCS)$/;
const LOCAL = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)$/;
const UNIT = /^(LENGTH|ANGLE)?UNIT$/;

export function wktDefinition(text: string): Definition | undefined {
  const nodes = parse(text);
  const first = (keyword: RegExp): WktNode | undefined => nodes.find((node) => keyword.test(node.keyword));
  const child = (parent: WktNode | undefined, keyword: RegExp): WktNode | undefined =>
    parent && nodes.find((node) => node.parent === parent && keyword.test(node.keyword));
  const factorOf = (node: WktNode | undefined): number | undefined => Number(child(node, UNIT)?.values[1]) || undefined;

  // In a compound or bound system, the first is the one that x and y are in.
  const root = nodes.find(({ keyword }) => [GEOGRAPHIC, PROJECTED, LOCAL].some((kind) => kind.test(keyword)));
  if (!root) return undefined;
  const unit = factorOf(root) ?? factorOf(child(root, /^AXIS$/));
  const [ellipsoid, prime] = [first(/^(SPHEROID|ELLIPSOID)$/), first(/^PRIME(M|MERIDIAN)$/)];
  const common = {
    name: root.values.at(0),
    id: child(root, /^(AUTHORITY|ID)$/)
      ?.values.slice(0, 2)
      .join(':'),
    radius: Number(ellipsoid?.values[1]) * (factorOf(ellipsoid) ?? 1) || undefined,
  };
  if (LOCAL.test(root.keyword)) return { ...common, kind: 'local', unit };

  const inDegrees = (radians: number | undefined): number => (radians ? radians * DEGREES_PER_RADIAN : 1);
  // WKT1 as GDAL and Esri write it has the prime meridian in degrees, whatever the system's unit.
  const meridian = Number(prime?.values[1]) * inDegrees(factorOf(prime)) || 0;
  if (GEOGRAPHIC.test(root.keyword) && child(root, /^CS$/)?.values[0]?.toLowerCase() !== 'cartesian')
    return { ...common, kind: 'geographic', unit: inDegrees(unit), meridian };

  const angle = factorOf(first(/^GEOGCS$/));
  const conversion = child(root, /^CONVERSION$/) ?? root;
  const parameters = nodes
    .filter(({ keyword, parent }) => keyword === 'PARAMETER' && parent === conversion)
    .map((node): Parameter => {
      const [name = '', value] = node.values;
      const scale = isLength(name) ? (factorOf(node) ?? unit ?? 1) : inDegrees(factorOf(node) ?? angle);
      return [name, Number(value) * scale];
    });
  return { ...common, kind: 'projected', unit, ...projectionTraits(parameters, meridian) };
}
