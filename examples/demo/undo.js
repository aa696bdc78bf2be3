/** Undoes accepted edits. `editaccept` lists every feature that an edit touched, neighbours included. */
export class UndoStack {
  /** Each feature's geometry after the last edit. */
  #geometries = new Map();
  #steps = [];

  constructor(source, onChange) {
    this.source = source;
    this.onChange = onChange;
  }

  reset() {
    this.#geometries.clear();
    this.#steps = [];
    this.#note(this.source.getFeatures());
  }

  record(features) {
    this.#steps.push(new Map(features.map((feature) => [feature, this.#geometries.get(feature)])));
    this.#note(features);
  }

  undo() {
    const step = this.#steps.pop() ?? new Map();
    for (const [feature, geometry] of step) {
      if (!geometry) this.source.removeFeature(feature);
      else feature.setGeometry(geometry);
      if (geometry && !this.source.hasFeature(feature)) this.source.addFeature(feature);
    }
    this.#note(step.keys());
  }

  #note(features) {
    for (const feature of features)
      this.#geometries.set(feature, this.source.hasFeature(feature) ? feature.getGeometry()?.clone() : undefined);
    this.onChange(this.#steps.length);
  }
}
