/** The session's catalogs as a tree. A temporary object stands just above the permanent one that it hides. */
import { type ReactNode, useEffect, useState } from 'react';
import type { Namespace } from '../../coordinator/catalog/definition.ts';
import { displayPath } from '../../coordinator/catalog/names.ts';
import type { CatalogObject, CatalogTree } from '../../coordinator/session/show/browse-catalog.ts';
import { messageOf } from '../../core/errors/freshet-error.ts';
import { Icon, type IconName } from '../parts/icon.tsx';
import { Badge } from '../parts/layout.tsx';
import type { Polled } from '../shell/use-poll.ts';
import { insertText } from './code-editor.ts';
import { workbench } from './workbench.ts';

function useSessionAnswer<T>(route: string, version: number): Polled<T> {
  const [answer, setAnswer] = useState<Polled<T>>({});
  useEffect(() => {
    let wanted = true;
    workbench.session.get<T>(route).then(
      (data) => wanted && setAnswer({ data }),
      (error: unknown) => wanted && setAnswer({ error: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [route, version]);
  return answer;
}

export function CatalogBrowser(props: Readonly<{ version: number }>): ReactNode {
  const [refreshes, setRefreshes] = useState(0);
  const version = props.version + refreshes;
  const { data: tree, error } = useSessionAnswer<CatalogTree>('catalogs', version);
  return (
    <aside className="card catalog" aria-label="Catalog">
      <header>
        <h2>Catalog</h2>
        <button
          type="button"
          className="quiet small"
          aria-label="Refresh the catalog"
          title="Refresh"
          onClick={() => setRefreshes(refreshes + 1)}
        >
          <Icon name="refresh" />
        </button>
      </header>
      <div className="tree">
        {error && <p className="leaf bad">{error}</p>}
        {tree?.catalogs.map((catalog) => {
          const inCurrent = catalog.name === tree.current.catalog;
          return (
            <Branch
              key={catalog.name}
              icon="catalog"
              name={catalog.name}
              open={inCurrent}
              aside={!catalog.exists && <Missing />}
            >
              {catalog.error && <p className="leaf bad">{catalog.error}</p>}
              {catalog.databases.map(({ name, exists }) => {
                const isCurrent = inCurrent && name === tree.current.database;
                return (
                  <Branch
                    key={name}
                    icon="database"
                    name={name}
                    open={isCurrent}
                    aside={
                      exists ? isCurrent && <span className="muted">current</span> : <Missing />
                    }
                  >
                    <Objects
                      namespace={{ catalog: catalog.name, database: name }}
                      isCurrent={isCurrent}
                      version={version}
                    />
                  </Branch>
                );
              })}
            </Branch>
          );
        })}
      </div>
    </aside>
  );
}

function Missing(): ReactNode {
  return (
    <span
      className="muted"
      title="It does not exist, but temporary objects have their names in it."
    >
      name only
    </span>
  );
}

function Objects({
  namespace,
  isCurrent,
  version,
}: Readonly<{ namespace: Namespace; isCurrent: boolean; version: number }>): ReactNode {
  const query = new URLSearchParams({ ...namespace }).toString();
  const { data, error } = useSessionAnswer<{ objects: CatalogObject[] }>(
    `objects?${query}`,
    version,
  );
  if (error) return <p className="leaf bad">{error}</p>;
  if (data?.objects.length === 0) return <p className="leaf muted">Nothing here yet.</p>;
  const prefix = isCurrent ? [] : [namespace.catalog, namespace.database];
  return data?.objects.map((object) => (
    <CatalogEntry
      key={`${object.temporary} ${object.kind} ${object.name}`}
      object={object}
      path={displayPath([...prefix, object.name])}
    />
  ));
}

function CatalogEntry({
  object,
  path,
}: Readonly<{ object: CatalogObject; path: string }>): ReactNode {
  const { name, kind, temporary, shared, connector, columns } = object;
  const hidden = shared && !temporary;
  const aside = temporary ? (
    <Badge tone="warn">temporary</Badge>
  ) : (
    hidden && <Badge tone="plain">hidden</Badge>
  );
  const remark =
    shared && (temporary ? 'hides the permanent one below' : 'by the temporary one above');
  return (
    <div className={hidden ? 'object hidden' : 'object'}>
      <Branch icon={kind} name={name} aside={aside} remark={remark}>
        <p className="leaf muted">
          <span>
            {temporary ? 'Temporary' : 'Permanent'} {kind}
            {connector && `, ${connector}`}
          </span>
          {!hidden && (
            <button
              type="button"
              className="quiet small"
              title="Put its name in the script"
              aria-label={`Insert ${name}`}
              onClick={() => insertText(path)}
            >
              <Icon name="insert" />
            </button>
          )}
        </p>
        {columns.map((column) => (
          <button
            key={column.name}
            type="button"
            className="leaf quiet"
            title={column.type}
            onClick={() => insertText(displayPath([column.name]))}
          >
            <span>{column.name}</span> <code className="muted">{column.type}</code>
          </button>
        ))}
      </Branch>
    </div>
  );
}

interface BranchProps {
  readonly icon: IconName;
  readonly name: string;
  readonly open?: boolean;
  readonly aside?: ReactNode;
  readonly remark?: ReactNode;
  readonly children: ReactNode;
}

/** What it holds is only fetched once it is open. */
function Branch({ icon, name, open = false, aside, remark, children }: BranchProps): ReactNode {
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? open;
  return (
    <>
      <button
        type="button"
        className="branch quiet"
        aria-expanded={isOpen}
        onClick={() => setChosen(!isOpen)}
      >
        <Icon name="chevron" />
        <Icon name={icon} />
        <span className="name" title={name}>
          {name}
        </span>
        {aside}
      </button>
      {remark && <p className="remark muted">{remark}</p>}
      {isOpen && <div className="twigs">{children}</div>}
    </>
  );
}
