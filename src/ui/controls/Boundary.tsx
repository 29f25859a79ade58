import { Component, type ReactNode } from 'react';
import { messageOf } from '../../util/errors';

interface Props {
  name: string;
  /** The panel tries again when this changes. */
  resetKey?: unknown;
  fallback?: ReactNode;
  children: ReactNode;
}

interface State {
  failure?: string;
  resetKey?: unknown;
}

/** Keeps one panel's failure from taking the rest of the editor with it. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { resetKey, failure: undefined };
  }

  override render(): ReactNode {
    const { name, fallback, children } = this.props;
    if (this.state.failure === undefined) return children;
    return (
      fallback ?? (
        <div className="empty" role="alert">
          <p>The {name} stopped working. Your model is safe, and can still be exported.</p>
          <p className="muted">{this.state.failure}</p>
          <button onClick={() => this.setState({ failure: undefined })}>Try again</button>
        </div>
      )
    );
  }
}
