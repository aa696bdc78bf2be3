import { Failures } from '../failures.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { ReadError } from '../source.js';
import type { FeatureRef, LayerSink, SourceFeature } from '../source.js';
import { DecodedFeature } from './decode.js';

/** Hands a layer's features to a sink. A damaged one is a failure, after which the next is read. */
export class Feed {
  private readonly builder = new GeometryBuilder();
  readonly failures: Failures;

  constructor(private readonly sink: LayerSink) {
    this.failures = new Failures(sink);
  }

  /** Runs a loop over features, unless too many were damaged already. Damage that ends it is a failure. */
  run(loop: () => void): void {
    if (this.failures.areTooMany) return;
    try {
      loop();
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.sink.failure({ message: error.message });
    }
  }

  /** `fill` gives the feature its geometry and boxes. */
  add(ref: FeatureRef, properties: SourceFeature['properties'], fill: (feature: DecodedFeature) => void): void {
    const feature = new DecodedFeature(ref, properties, this.builder);
    try {
      fill(feature);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return this.fail(ref, error.message);
    }
    this.sink.feature(feature);
  }

  private fail({ index, id }: FeatureRef, cause: string): void {
    const message = `Feature ${index}${id === undefined ? '' : ` (id ${id})`} cannot be read: ${cause}`;
    this.failures.report({ message, featureIndex: index });
    if (this.failures.areTooMany) throw new ReadError(this.failures.tooMany('feature', index));
  }
}

/** A 64-bit integer as JSON can hold it: as its digits, if a number would round it. */
export const fromBigInt = (value: bigint): number | string =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
