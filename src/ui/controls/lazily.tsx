import { useEffect, useState, type ComponentType, type JSX } from 'react';

/** A component whose code is fetched when it is first shown. React's own `lazy` would hold it back for 300 ms. */
export function lazily<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let loaded: { default: ComponentType<Props> } | undefined;
  return function Lazy(props: Props): JSX.Element | null {
    const [{ module, error }, setState] = useState<{ module?: typeof loaded; error?: unknown }>({ module: loaded });
    useEffect(() => {
      if (!module)
        load().then(
          (fetched) => setState({ module: (loaded = fetched) }),
          (reason: unknown) => setState({ error: reason }),
        );
    }, [module]);
    if (error) throw error;
    return module ? <module.default {...props} /> : null;
  };
}
