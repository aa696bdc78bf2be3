import type { Feature as GeoJsonFeature, FeatureCollection, Position } from 'geojson';
import type Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import { geojsonInput } from '../../built-in.js';
import type { ActiveRule, ResolvedConfig } from '../../src/engine/config/config.js';
import type { Report, RuleContext } from '../../src/engine/rule.js';
import { fixLayer } from '../../src/engine/run/fix-layer.js';
import { Run } from '../../src/engine/run/run.js';
import type { Session } from '../../src/engine/session/session.js';
import { geometryOf, layoutOf, moved, shifted, toOpenLayers } from './convert.js';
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
  const settings = { units: frame.units, ...config.settings };
  const input = geojsonInput({ type: 'FeatureCollection', features });
  const { layer } = fixLayer(new Run(), input, { ...config, rules, settings }, { mode: 'repair' });
  const [{ geometry }] = (layer.content as FeatureCollection).features;
  if (JSON.stringify(geometry) === JSON.stringify((features[0] as GeoJsonFeature).geometry)) return undefined;

  // There and back again, a vertex would no longer be quite that of its neighbour.
  const dx = frame.worldOffset(feature.getGeometry());
  const originals = new Map<string, Position>();
  moved(
    geometryOf(feature.getGeometry()!, frame),
    (own) => (originals.set(keyOf(frame.toJudged(shifted(own, -dx))), own), own),
  );
  const stored = moved(geometry, (own) => {
    const [x, y] = originals.get(keyOf(own)) ?? shifted(frame.fromJudged(own), dx);
    return [x, y, ...own.slice(2)];
  });
  return toOpenLayers(stored, layoutOf(feature.getGeometry()));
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
