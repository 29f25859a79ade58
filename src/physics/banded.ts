/** A symmetric positive-definite band matrix, solved by Cholesky's method. */
export class BandMatrix {
  private readonly entries: Float64Array;

  /** Entry (i, j) may be non-zero only where |i − j| ≤ reach. */
  constructor(
    private readonly size: number,
    private readonly reach: number,
  ) {
    this.entries = new Float64Array(size * (reach + 1));
  }

  /** Entry (row, column) of the lower triangle is at `start(row) + column`. */
  private start(row: number): number {
    return (row + 1) * this.reach;
  }

  /** Adds weight × v vᵀ, for a sparse v whose indexes may repeat. */
  addOuter(indexes: ArrayLike<number>, values: ArrayLike<number>, weight: number): void {
    for (let a = 0; a < indexes.length; a++) {
      const start = this.start(indexes[a]);
      const scaled = weight * values[a];
      for (let b = 0; b < indexes.length; b++)
        if (indexes[b] <= indexes[a]) this.entries[start + indexes[b]] += scaled * values[b];
    }
  }

  /** Replaces each right-hand side by its solution, and the matrix by its factor. */
  solve(sides: readonly Float64Array[]): void {
    const { entries, size, reach } = this;
    for (let row = 0; row < size; row++) {
      const start = this.start(row);
      const first = Math.max(0, row - reach);
      for (let column = first; column <= row; column++) {
        const other = this.start(column);
        let sum = entries[start + column];
        for (let k = first; k < column; k++) sum -= entries[start + k] * entries[other + k];
        entries[start + column] = column === row ? Math.sqrt(sum) : sum / entries[other + column];
      }
    }
    for (const x of sides) {
      for (let row = 0; row < size; row++) {
        for (let k = Math.max(0, row - reach); k < row; k++) x[row] -= entries[this.start(row) + k] * x[k];
        x[row] /= entries[this.start(row) + row];
      }
      for (let row = size - 1; row >= 0; row--) {
        x[row] /= entries[this.start(row) + row];
        for (let k = Math.max(0, row - reach); k < row; k++) x[k] -= entries[this.start(row) + k] * x[row];
      }
    }
  }
}
