import { applyUpdate, Doc, XmlElement, XmlText } from "yjs";
import { proseMirrorToMarkdown, type ProseNode } from "../../../core/markdown/prosemirror";

interface Run {
  insert: unknown;
  attributes?: Record<string, ProseNode["attrs"]>;
}

/** A description is a base64 Yjs update, whose `prosemirror` fragment holds the editor's document. */
export function yjsToMarkdown(contentState: string): string {
  const document = new Doc();
  applyUpdate(document, Buffer.from(contentState, "base64"));
  // Yjs holds back changes whose predecessors are missing, which would leave silent gaps in the text.
  if (document.store.pendingStructs) throw new Error("The update is incomplete.");
  return proseMirrorToMarkdown({
    content: document.getXmlFragment("prosemirror").toArray().flatMap(nodesOf),
  });
}

function nodesOf(item: unknown): ProseNode[] {
  if (item instanceof XmlElement) {
    return [{ type: item.nodeName, attrs: item.getAttributes(), content: item.toArray().flatMap(nodesOf) }];
  }
  if (!(item instanceof XmlText)) return [];
  return (item.toDelta() as Run[]).map(({ insert, attributes = {} }) => ({
    type: "text",
    text: insert,
    // A mark that may overlap itself carries a hash after its name.
    marks: Object.entries(attributes).map(([name, attrs]) => ({ type: name.replace(/--.*/, ""), attrs })),
  }));
}
