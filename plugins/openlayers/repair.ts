import type { Geometry as GeoJsonGeometry, Position } from 'geojson';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import { geojsonValues } from '../api/built-in.js';
import type { ActiveRule, ResolvedConfig } from '../../src/engine/config/config.js';
import type { Report, RuleContext } from '../../src/engine/rule.js';
import { fixLayer } from '../../src/engine/run/fix-layer.js';
import { Run } from '../../src/engine/run/run.js';
import { editableValues } from '../../src/engine/session/editable-values.js';
import type { Session } from '../../src/engine/session/session.js';
import { toGeoJson } from '../../src/geometry/to-geojson.js';
import { membersOf, moved, shifted, toOpenLayers } from './convert.js';
import { layersOf } from './editor-config.js';
import type { Frame } from './frame.js';
import { keyOf } from './snapping/edges.js';

const ALL_DECIMALS = 17;

/** A feature's geometry with the fixes and repairs that the rules offer; undefined if they have none. */
export function repaired(
  feature: Feature,
  session: Session<Feature>,
  config: ResolvedConfig,
  frame: Frame,
): Geometry | undefined {
  const mendable = session
    .getFindings(feature)
    .filter(({ key, message }) => key === feature && (message.fixable ?? message.repairable));
  if (mendable.length === 0) return undefined;
  const features = [...new Set([feature, ...mendable.flatMap(({ relatedKeys }) => relatedKeys)])].map((key) =>
    session.get(key),
  );
  const rules = config.rules.filter(canMendAlone).map(unrounded);
  const before = editableValues(features, geojsonValues(frame.units));
  const [after] = fixLayer(new Run(), before, { ...config, rules }, { mode: 'repair' }).layer.content;
  if (after === before.content[0]) return undefined;

  const geometry = feature.getGeometry()!;
  const members = membersOf(geometry);
  const geometries = after.geometries.map((own, i) =>
    storedLike(toGeoJson(own), members[i], frame.worldOffset(geometry), frame),
  );
  return after.isCollection ? new GeometryCollection(geometries) : geometries[0];
}

/** There and back again, a vertex would no longer be quite that of its neighbour, so those that stay are the originals. */
function storedLike(judged: GeoJsonGeometry, original: SimpleGeometry, dx: number, frame: Frame): Geometry {
  const [flat, stride] = [original.getFlatCoordinates(), original.getStride()];
  const originals = new Map<string, Position>();
  for (let i = 0; i < flat.length; i += stride)
    originals.set(keyOf(frame.toJudged([flat[i] - dx, flat[i + 1]])), flat.slice(i, i + stride));
  const stored = moved(judged, (own) => {
    const fresh = shifted(frame.fromJudged(own), dx);
    return originals.get(keyOf(own)) ?? Array.from({ length: stride }, (_, axis) => fresh[axis] || 0);
  });
  return toOpenLayers(stored, original.getLayout());
}

const canMendAlone = (active: ActiveRule): boolean =>
  Boolean(active.rule.meta.fixable || active.rule.meta.repairable) && layersOf(active).length === 0;

/** A crossing that was rounded to the layer's decimals would leave the edge that a neighbour shares. */
function unrounded(active: ActiveRule): ActiveRule {
  const precise = ({ repair, ...report }: Report): Report => ({
    ...report,
    repair: typeof repair === 'function' ? (style) => repair({ ...style, decimals: ALL_DECIMALS }) : repair,
  });
  const create = (context: RuleContext): ReturnType<ActiveRule['rule']['create']> =>
    active.rule.create({ ...context, report: (report: Report) => context.report(precise(report)) } as never);
  return { ...active, rule: { meta: active.rule.meta, create } };
}
