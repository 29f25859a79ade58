/** The part of the XML parser that is used. It comes without types. */
declare module 'saxen' {
  type Decode = (text: string) => string;
  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag' | 'text', handler: (value: string, decode: Decode) => void): void;
    on(event: 'error', handler: () => void): void;
    parse(xml: string): void;
  }
}
