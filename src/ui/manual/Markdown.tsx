import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { createElement, Fragment, type JSX, type ReactNode, useMemo } from 'react';
import { showManual } from '../../store/ui';
import { anchorOf, IMAGES, PAGES } from './pages';

/** A page of the manual as elements. Nothing in it is taken as HTML. */

function Link({ href, page, children }: { href: string; page: string; children: ReactNode }): ReactNode {
  const target = href.startsWith('#') ? page + href : href;
  if (href.startsWith('https:'))
    return (
      <a href={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    );
  if (!PAGES[target.split('#')[0]]) return children;
  return (
    <a href={`#${target}`} onClick={(event) => (event.preventDefault(), showManual(target))}>
      {children}
    </a>
  );
}

function render(tokens: readonly Token[] = [], page: string): ReactNode[] {
  const row = (cells: Tokens.TableCell[], tag: string, key?: number): JSX.Element => (
    <tr key={key}>
      {cells.map((cell, at) => createElement(cell.text ? tag : 'td', { key: at }, render(cell.tokens, page)))}
    </tr>
  );
  function elementOf(token: MarkedToken): ReactNode {
    const inner = 'tokens' in token && token.type !== 'image' && token.tokens && render(token.tokens, page);
    switch (token.type) {
      case 'heading':
        return createElement(`h${token.depth + 2}`, { 'data-anchor': anchorOf(token.text) }, inner);
      case 'paragraph':
        return <p>{inner}</p>;
      case 'strong':
      case 'em':
      case 'blockquote':
        return createElement(token.type, {}, inner);
      case 'codespan':
        return <code>{token.text}</code>;
      case 'code':
        return (
          <pre>
            <code>{token.text}</code>
          </pre>
        );
      case 'link':
        return (
          <Link href={token.href} page={page}>
            {inner}
          </Link>
        );
      case 'image':
        return <img src={IMAGES[token.href]} alt={token.text} />;
      case 'list':
        return createElement(
          token.ordered ? 'ol' : 'ul',
          { start: token.start || undefined },
          token.items.map((item, at) => <li key={at}>{render(item.tokens, page)}</li>),
        );
      case 'table':
        return (
          <table>
            <thead>{row(token.header, 'th')}</thead>
            <tbody>{token.rows.map((cells, at) => row(cells, 'td', at))}</tbody>
          </table>
        );
      default:
        return inner || ('text' in token ? token.text : null);
    }
  }
  return tokens.map((token, at) => <Fragment key={at}>{elementOf(token as MarkedToken)}</Fragment>);
}

export const Markdown = ({ page }: { page: string }): ReactNode =>
  useMemo(() => render(lexer(PAGES[page]), page), [page]);
