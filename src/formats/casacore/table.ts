import { bytesOf } from '../../model/file';
import { totalsOf } from '../../model/limits';
import { find, type Folder } from '../../model/tree';
import { quietly, refuse } from '../../util/errors';
import { clipped, counted, formatCount } from '../../util/words';
import { verifyEntry } from '../zip/read-zip';
import { type ColumnDescription, type Description, type Keywords, type Manager, readDescription } from './description';
import { type Cell, StandardManager } from './standard-manager';
import { Stream, TYPE } from './stream';

export type { Cell };

const STANDARD = 'StandardStMan';
const MOST_ROWS = 500_000;

/** Where table.lock starts to say how the table stands. */
const LOCK_STATE = 264;

/** One casacore table, from its folder. Only the columns that are asked for need to be in a StandardStMan. */
export class CasaTable {
  readonly rows: number;
  private readonly description: Description;
  private readonly managers = new Map<Manager, StandardManager>();

  constructor(
    readonly name: string,
    private readonly folder: Folder,
  ) {
    this.description = readDescription(this.open('table.dat'));
    // Adding rows does not always rewrite table.dat. The lock file knows better, and copies often lack that.
    const lock = find(folder.files, 'table.lock') && this.open('table.lock').seek(LOCK_STATE);
    const locked = lock && quietly(() => lock.object('sync', (version) => lock.long(version > 1)));
    const stored = this.description.columns.find(({ manager }) => manager!.type === STANDARD);
    this.rows = locked || (stored ? this.storedRows(stored) : this.description.rows);
    if (!(this.rows <= MOST_ROWS)) refuse(`${name} has more than ${formatCount(MOST_ROWS)} rows, which is the limit.`);
  }

  private open(name: string, isLittle = false): Stream {
    const path = `${this.name}/${name}`;
    const file = find(this.folder.files, name);
    const packed = this.folder.files.find((entry) => entry.name.startsWith('table.mf'));
    if (!file)
      refuse(
        packed
          ? `${this.name} is packed into ${packed.name}, which is not read. Copy it with casacore's storage option "sepfile".`
          : `${path} is missing.`,
      );
    verifyEntry(path, file);
    return new Stream(path, bytesOf(file), isLittle);
  }

  has(column: string): boolean {
    return this.description.columns.some(({ name }) => name === column);
  }

  private column(wanted: string): ColumnDescription {
    return (
      this.description.columns.find(({ name }) => name === wanted) ?? refuse(`${this.name} has no column ${wanted}.`)
    );
  }

  /** The column's manager, and its place there. */
  private managerOf(column: ColumnDescription): [StandardManager, number] {
    const { columns, isLittle } = this.description;
    const manager = column.manager!;
    if (manager.type !== STANDARD)
      refuse(
        `${this.name} keeps ${column.name} in the storage manager ${clipped(manager.type)}, and only StandardStMan is read. Copy the table into one with casacore.`,
      );
    const file = `table.f${manager.number}`;
    const storage =
      this.managers.get(manager) ??
      new StandardManager(this.open(file, isLittle), new Stream(`${this.name}/table.dat`, manager.details!), () =>
        this.open(`${file}i`, isLittle),
      );
    this.managers.set(manager, storage);
    return [storage, columns.filter((each) => each.manager === manager).indexOf(column)];
  }

  private storedRows(column: ColumnDescription): number {
    const [storage, place] = this.managerOf(column);
    return storage.rowsOf(place);
  }

  private storageOf(column: ColumnDescription): [StandardManager, number] {
    const stored = this.storedRows(column);
    if (stored !== this.rows)
      refuse(
        `${this.name} is damaged: it should have ${counted(this.rows, 'row')}, and ${column.name} has ${formatCount(stored)}.`,
      );
    return this.managerOf(column);
  }

  /** No column holds more than the table's files do. */
  private budget(column: string): (size: number) => void {
    let left = totalsOf(this.folder).bytes;
    return (size) => {
      if (!(size >= 0 && (left -= size) >= 0))
        refuse(`${this.name} is cut short or damaged: ${column} is larger than its files.`);
    };
  }

  texts(name: string): string[] {
    const column = this.column(name);
    if (column.type !== TYPE.text || column.isArray) refuse(`${this.name}'s column ${name} does not hold text.`);
    const [storage, place] = this.storageOf(column);
    return storage.texts(column, place, this.budget(name));
  }

  /** With `unit`, a column in another one is refused. */
  cells(name: string, unit?: string): (Cell | undefined)[] {
    const column = this.column(name);
    const other = [column.keywords.get('QuantumUnits') ?? []].flat().find((each) => each !== unit);
    if (unit && other) refuse(`${this.name}'s column ${name} is in ${clipped(String(other))}, and not in ${unit}.`);
    const [storage, place] = this.storageOf(column);
    return storage.cells(column, place, this.budget(name));
  }

  numbers(name: string, unit?: string): number[] {
    return this.cells(name, unit).map((cell) => cell?.values[0] ?? NaN);
  }

  /** A keyword that says how a column is measured, such as `Ref` for its frame. */
  measure(name: string, keyword: string): string | undefined {
    const keywords = this.column(name).keywords.get('MEASINFO');
    const value = keywords instanceof Map ? (keywords as Keywords).get(keyword) : undefined;
    return typeof value === 'string' ? value : undefined;
  }
}
