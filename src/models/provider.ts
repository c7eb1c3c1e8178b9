import type { Service } from "../core/service";
import type { Model } from "./model";

export interface ListedModel {
  /** As the user's setting holds it, with the provider's prefix. */
  id: string;
  name: string;
}

/**
 * What the fronts know of a source of models without loading it. The editor reads every provider as it starts,
 * so its methods load their code with `import()`.
 */
export interface ModelProvider<Access extends object = object> extends Service<Access> {
  /** The start of its model ids, such as `openai:`. The provider with the longest matching prefix is used. */
  prefix: string;
  /** The id that is offered first, and given as an example in `--help`. */
  defaultModel: string;
  /** `id` still has its prefix. */
  connect(id: string, access: Access): Promise<Model>;
  /** The models that these credentials can use. It doubles as the test of a key, and rejects with `model-key`. */
  list(access: Access, signal: AbortSignal): Promise<ListedModel[]>;
}
