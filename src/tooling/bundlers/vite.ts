// What Vite's dev server needs beyond a build.
import { DESCRIPTORS, RUNTIME } from '../reader/entry-points';
import type { FilePlan } from '../transform/plan';
import { normalize } from '../tsconfig-file';

interface GraphOwner {
  readonly moduleGraph: { onFileChange(path: string): void };
}

/** Since Vite 6, each environment has a graph of its own. */
interface Server extends GraphOwner {
  readonly environments?: Readonly<Record<string, GraphOwner>>;
}

export class DevServer {
  private readonly dependencies = new Map<string, readonly string[]>();
  private server: Server | undefined;

  readonly hooks = {
    // Vite's scan cannot see the imports that we add, and would reload the page on meeting them.
    config: (): object => ({ optimizeDeps: { include: [RUNTIME, DESCRIPTORS] } }),
    configureServer: (server: Server): void => void (this.server = server),
  };

  note({ file, dependencies }: FilePlan): void {
    this.dependencies.set(file.fileName, dependencies);
  }

  /** Vite keeps the transformed code of a module whose import has changed, as that cannot matter to other plug-ins. */
  invalidateUsersOf(path: string): void {
    if (!this.server) return;
    const changed = normalize(path);
    const owners = this.server.environments ? Object.values(this.server.environments) : [this.server];
    for (const [user, dependencies] of this.dependencies) {
      if (dependencies.includes(changed)) for (const { moduleGraph } of owners) moduleGraph.onFileChange(user);
    }
  }
}
