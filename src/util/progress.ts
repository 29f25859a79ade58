/** Told the fraction of some long work that is done. */
export type Progress = (fraction: number) => void;
