// Draws a rule's bad and good example side by side, with the rule's own findings marked.
const PANEL = 220;
const MARGIN = 28;
const COLORS = ['#2563eb', '#0d9488', '#9333ea', '#ca8a04', '#475569'];

function geometriesOf(input) {
  if (input.features) return input.features.flatMap(geometriesOf);
  if (input.geometries) return input.geometries.flatMap(geometriesOf);
  return input.geometry ? geometriesOf(input.geometry) : input.coordinates ? [input] : [];
}

const isPosition = (value) => !Array.isArray(value[0]);
const pathsOf = (value) => (isPosition(value) ? [[value]] : isPosition(value[0]) ? [value] : value.flatMap(pathsOf));

/** Z is drawn as in a cabinet projection. */
const flatten = ([x, y, z]) => (z === undefined ? [Number(x), Number(y)] : [x + 0.4 * y, z + 0.3 * y]);

function projection(geometries) {
  const points = geometries.flatMap(({ coordinates }) => pathsOf(coordinates).flat().map(flatten));
  const [[x0, x1], [y0, y1]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis]))),
  );
  const scale = (PANEL - 2 * MARGIN) / (Math.max(x1 - x0, y1 - y0) || 1);
  return (position) => {
    const [x, y] = flatten(position);
    return [PANEL / 2 + (x - (x0 + x1) / 2) * scale, PANEL / 2 + 8 - (y - (y0 + y1) / 2) * scale].map(
      (value) => +value.toFixed(1),
    );
  };
}

function draw({ type, coordinates }, project, color, isFault) {
  const paths = pathsOf(coordinates).map((path) => path.map(project));
  const dot = ([x, y]) =>
    `<circle cx="${x}" cy="${y}" ${isFault ? `r="8" fill="none" stroke="${color}" stroke-width="3"` : `r="3" fill="${color}"`}/>`;
  if (type.endsWith('Point')) return paths.flat().map(dot).join('');
  const fill = type.endsWith('Polygon')
    ? `fill="${color}" fill-opacity="${isFault ? 0.5 : 0.15}" fill-rule="evenodd"`
    : 'fill="none"';
  const outline = `<path d="${paths.map((path) => `M${path.join('L')}`).join('')}" ${fill} stroke="${color}" stroke-width="${isFault ? 4 : 1.5}"/>`;
  if (isFault) return outline;
  // An arrow on each path's first edge shows which way it runs.
  const arrows = paths.map(([[ax, ay], [bx, by] = [ax, ay]]) => {
    const turn = ((Math.atan2(by - ay, bx - ax) * 180) / Math.PI).toFixed();
    return `<path d="M-5,-4L4,0L-5,4" fill="${color}" transform="translate(${((ax + bx) / 2).toFixed(1)} ${((ay + by) / 2).toFixed(1)}) rotate(${turn})"/>`;
  });
  return outline + arrows.join('') + paths.flat().map(dot).join('');
}

function panel(title, input, messages, offset, otherLayers) {
  const geometries = geometriesOf(input);
  const others = otherLayers.flatMap(geometriesOf);
  const project = projection([...geometries, ...others]);
  const backdrop = others.map((geometry) => draw(geometry, project, COLORS.at(-1), false));
  const shapes = geometries.map((geometry, i) => draw(geometry, project, COLORS[i % COLORS.length], false));
  const faults = messages.flatMap(({ geometry }) => (geometry ? draw(geometry, project, '#dc2626', true) : []));
  return `<g transform="translate(${offset})"><rect x="0.5" y="0.5" width="${PANEL - 1}" height="${PANEL + 7}" rx="8" fill="#fff" stroke="#cbd5e1"/>
<text x="12" y="20" font-family="sans-serif" font-size="13" fill="#334155">${title}</text>
${[...backdrop, ...shapes, ...faults].join('\n')}</g>`;
}

export function rulePicture(bad, good, messages, otherLayers) {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * PANEL + 12}" height="${PANEL + 8}" stroke-linejoin="round">
${panel('Bad', bad, messages, 0, otherLayers)}
${panel('Good', good, [], PANEL + 12, otherLayers)}
</svg>
`;
}
