export interface Bounds {
  readonly label: string;
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  /** The value is written as one of these letters, and is the letter's index. */
  readonly letters?: string;
}

/** Why a column or a key cannot hold a value, if it cannot. */
export function objectionTo(value: number, spec: Bounds): string | undefined {
  const { label, min = -Infinity, max = Infinity, letters } = spec;
  if (letters) return letters[value] ? undefined : `${label} must be ${letters.split('').join(' or ')}`;
  if (!Number.isFinite(value)) return `${label} must be a number, such as 1.5 or 2e-3`;
  if (spec.whole && !Number.isInteger(value)) return `${label} must be a whole number`;
  if (value >= min && value <= max) return undefined;
  if (max === Infinity || max === 2 ** 31 - 1)
    return value < min ? `${label} cannot be below ${min}` : `${label} is too large`;
  return min === -Infinity ? `${label} cannot be above ${max}` : `${label} must be between ${min} and ${max}`;
}
