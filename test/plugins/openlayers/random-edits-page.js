// Runs in the browser.

/** Makes an edit for each list of chances, with pointer events, and saves whenever the layer is clean. */
export async function makeEdits(editor, edits) {
  const { map, source, validator, interaction: draw, ol } = editor;
  const modify = new ol.Modify({ source });
  map.getInteractions().insertAt(0, modify);
  validator.watch(modify);
  const fire = (type, [clientX, clientY]) => {
    const init = { clientX, clientY, bubbles: true, isPrimary: true, pointerId: 1, pointerType: 'mouse' };
    map.getViewport().dispatchEvent(new PointerEvent(type, init));
  };
  const gesture = (from, to = from) => {
    fire('pointermove', from);
    fire('pointerdown', from);
    if (to !== from) fire('pointermove', to);
    fire('pointerup', to);
  };
  const features = [...editor.features];
  source.on('addfeature', ({ feature }) => features.push(feature));
  source.on('removefeature', () => features.pop());
  const pick = (items, chance) => items[Math.floor(chance * items.length)];
  const isLine = features[0].getGeometry().getType() === 'LineString';
  function edgeAt(chance) {
    const edges = features.flatMap((feature) => {
      const points = feature
        .getGeometry()
        .getCoordinates()
        .flat(isLine ? 0 : 1)
        .map(editor.pixelOf);
      return points.slice(1).map((end, i) => [points[i], end]);
    });
    const [[ax, ay], [bx, by]] = pick(
      edges.filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) > 70),
      chance,
    );
    const length = Math.hypot(bx - ax, by - ay);
    return (along, out) => [
      Math.round(ax + along * (bx - ax) - (out * (by - ay)) / length),
      Math.round(ay + along * (by - ay) + (out * (bx - ax)) / length),
    ];
  }

  const saved = [];
  for (const [kind, edge, from, to, height, other] of edits) {
    const at = edgeAt(edge);
    const [start, end] = [at(0.3 * from, 3), at(1 - 0.3 * to, -3)];
    draw.setActive(kind < 0.75);
    modify.setActive(kind >= 0.75);
    const before = editor.state().events.length;
    if (kind >= 0.75) gesture(at(0, 0), edgeAt(other)(0.2 + 0.6 * from, 2));
    else if (isLine)
      for (const point of [at(0.2 + 0.6 * from, 3), other < 0.5 ? at(to, 60 + 90 * height) : edgeAt(other)(to, 2)])
        gesture(point);
    else for (const point of [end, start, at(0.1, 50 + 60 * height), at(0.9, 50 + 60 * other), end]) gesture(point);
    draw.abortDrawing();
    await new Promise((done) => setTimeout(done));
    const [event] = editor.state().events.slice(before);
    const isClean = validator.getMessages().every(({ severity }) => severity < 2);
    if (event?.startsWith('editaccept') && isClean) saved.push({ full: editor.save(), rounded: editor.save(6), event });
  }
  return saved;
}
