import { LimitError } from "../../kernel/errors.ts";
import { type Caller, defineService, perPlugin, type Service } from "../../kernel/service.ts";
import { type Format, formatOf } from "../document/formats/mod.ts";
import { View } from "../document/model/view.ts";
import { assertPortable, modelBytes } from "../serialization/models.ts";
import { Document } from "../document/model/document.ts";
import type { Id } from "../document/stored.ts";
import { listing } from "../document/wire.ts";
import { insertContract } from "./contract.ts";
import { AssetLibrary } from "./library.ts";

/** As in Roblox. */
const PAGE_SIZE = 21;
const MAX_WRITTEN = 256 * 2 ** 20;

/** Studio's InsertService, over the folder of models that `assets` names. */
export function insertService({ assets }: { assets?: string } = {}): Service {
  return defineService({
    contract: insertContract,
    client: new URL("./client.ts", import.meta.url),
    start(host) {
      const document = host.get(Document);
      const library = new AssetLibrary(assets);
      host.provide(library);
      const mayLoad = (caller: Caller, id: number) => caller.holds("Insert", "load", { assets: String(id) });

      // One plugin's loads take turns, or a thousand at once would each hold a file in memory.
      const lineOf = perPlugin(() => ({ last: Promise.resolve<unknown>(undefined) }));
      const inTurn = <Result>({ plugin }: Caller, work: () => Promise<Result>) => {
        const line = lineOf(plugin);
        const result = line.last.then(work);
        line.last = result.catch(() => {});
        return result;
      };
      const load = (caller: Caller, id: number, use: (roots: Id[]) => unknown) =>
        inTurn(caller, async () => {
          const { tree } = await library.read(library.get(id));
          // The plugin may have stopped, or lost the grant, while the file was read.
          if (!mayLoad(caller, id)) {
            throw caller.refusal(`load asset ${id}`, "Insert", "load", { assets: String(id) });
          }
          return use(document.copy(caller.plugin, tree, tree.children(tree.root)));
        });

      const writtenBy = perPlugin(() => ({ bytes: 0 }));
      const bytesOf = (caller: Caller, id: Id, format: Format) => {
        new View(document, caller).assert("read", id);
        assertPortable(document.tree, [id]);
        const bytes = modelBytes(document.tree, [id], format);
        // A small file counts for more than its size, which bounds their number too.
        if ((writtenBy(caller.plugin).bytes += Math.max(bytes.length, 2 ** 18)) > MAX_WRITTEN) {
          throw new LimitError(`A plugin may write ${MAX_WRITTEN / 2 ** 20} MB of assets in one run at most`);
        }
        return bytes;
      };

      return {
        methods: {
          create: (caller, id, name) => library.add(name, bytesOf(caller, id, "binary")),
          createVersion(caller, assetId, id) {
            const asset = library.get(assetId);
            return library.replace(asset, bytesOf(caller, id, formatOf(asset.fileName).format));
          },
          load: (caller, id) =>
            load(caller, id, (roots) => {
              const wrapper = document.create(caller.plugin, "Model");
              for (const root of roots) document.move(caller.plugin, root, wrapper);
              return wrapper;
            }),
          objects: (caller, id) => load(caller, id, (roots) => listing(document.tree, roots)),
          // A file has one version, and that goes by the asset's own id.
          latestVersion: (_caller, id) => library.get(id).id,
          search: (caller, kind, text, page) =>
            inTurn(caller, async () => {
              const words = text.toLowerCase().split(/[\s_-]+/);
              const found = [];
              for (const asset of library.list()) {
                const name = `${asset.id} ${asset.name}`.toLowerCase();
                if (!mayLoad(caller, asset.id) || !words.every((word) => name.includes(word))) continue;
                if (await library.isDecal(asset) === (kind === "decal")) found.push(asset);
              }
              const Results = found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)
                .map(({ id, name }) => ({
                  Name: name,
                  AssetId: id,
                  AssetVersionId: id,
                  CreatorName: "Local",
                }));
              return [{ CurrentStartIndex: page * PAGE_SIZE, TotalCount: found.length, Results }];
            }),
        },
      };
    },
  });
}
