import { Circle, Fill, Stroke, Style, Text } from 'ol/style.js';

const COLORS = {
  land: { fill: 'rgba(254, 243, 199, 0.7)', line: '#a8a29e', text: '#57534e' },
  water: { fill: '#bae6fd', line: '#38bdf8', text: '#0369a1' },
};

export const nameOf = (feature) => String(feature.get('name') ?? feature.getId() ?? '');

/** A style function that labels each feature with its name. */
export function styleOf(kind) {
  const { fill, line, text } = COLORS[kind];
  const label = (placement) =>
    new Text({
      placement,
      font: '11px system-ui, sans-serif',
      fill: new Fill({ color: text }),
      stroke: new Stroke({ color: '#fff', width: 3 }),
    });
  const street = new Style({ stroke: new Stroke({ color: '#94a3b8', width: 4 }), text: label('line') });
  const other = new Style({
    fill: new Fill({ color: fill }),
    stroke: new Stroke({ color: line, width: 1.25 }),
    image: new Circle({ radius: 4, fill: new Fill({ color: text }), declutterMode: 'none' }),
    text: label('point'),
  });
  return (feature) => {
    const style = feature.getGeometry()?.getType().endsWith('LineString') ? street : other;
    style.getText().setText(nameOf(feature));
    return style;
  };
}
