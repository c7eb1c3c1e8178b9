import { createLibrary } from "../src/library.js";

export function smallLibrary() {
  return createLibrary({
    books: [
      { id: "b1", title: "Jane Eyre", author: "Charlotte Brontë", priceCents: 900 },
      { id: "b2", title: "Germinal", author: "Émile Zola" },
    ],
    members: [
      { id: "m1", name: "Member One", email: "one@example.com", owedCents: 0 },
      { id: "m2", name: "Member Two", email: "two@example.com", owedCents: 0 },
    ],
  });
}
