import { type Child, createContext, useContext } from "hono/jsx";
import type { Visit } from "../../http/route.js";
import type { Refusal } from "../../refusal.js";

/** Where a refusal may stand, from the nearest to its cause to the farthest. */
const PLACES = ["field", "form", "page"] as const;

export interface Scene {
  readonly visit: Visit;
  readonly refusal: Refusal | undefined;
  /** Gives the refusal to the first that asks from the place where it is to stand. */
  claim(place: (typeof PLACES)[number]): Refusal | undefined;
}

const SceneContext = createContext<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = useContext(SceneContext);
  if (!scene) throw new Error("A page is rendered by show()");
  return scene;
}

/**
 * Replies with a page. A refusal stands beside its field, else in its form, else at the top. The form may be gone
 * by now, as when someone else has decided, so each place is tried until one has taken it.
 */
export function show(visit: Visit, page: Child, refusal?: Refusal): Response {
  let html = "";
  for (const tried of PLACES) {
    let unclaimed = refusal;
    const claim: Scene["claim"] = (place) => {
      if (place !== tried) return undefined;
      const claimed = unclaimed;
      unclaimed = undefined;
      return claimed;
    };
    html = String(<SceneContext.Provider value={{ visit, refusal, claim }}>{page}</SceneContext.Provider>);
    if (!unclaimed) break;
  }
  return visit.c.html(`<!doctype html>${html}`, refusal?.status ?? 200);
}
