/** Sends a message as the API's server-sent events, with text and tool input split mid-token. */
export function streamMessage(response, { content, usage, ...message }, { breakOff = false } = {}) {
  const send = (type, data) =>
    response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`);
  const { stop_reason: stopReason, stop_details: stopDetails } = message;
  response.writeHead(200, { "content-type": "text/event-stream" });
  send("message_start", {
    message: {
      ...message,
      content: [],
      stop_reason: null,
      stop_details: null,
      usage: { ...usage, output_tokens: 1 },
    },
  });

  for (const [index, block] of content.entries()) {
    const [start, deltas] = piecesOf(block, stopReason === "max_tokens");
    send("content_block_start", { index, content_block: start });
    for (const delta of deltas) send("content_block_delta", { index, delta });
    if (breakOff) return response.write("", () => response.destroy());
    send("content_block_stop", { index });
  }
  send("message_delta", {
    delta: { stop_reason: stopReason, stop_details: stopDetails, stop_sequence: null },
    usage,
  });
  send("message_stop", {});
  response.end();
}

function piecesOf(block, isCutOff) {
  const chunks = (text) => text.match(/[^]{1,200}/gu) ?? [];
  if (block.type === "thinking") {
    return [{ ...block, signature: "" }, [{ type: "signature_delta", signature: block.signature }]];
  }
  if (block.type === "text") {
    return [{ ...block, text: "" }, chunks(block.text).map((text) => ({ type: "text_delta", text }))];
  }
  const json = JSON.stringify(block.input);
  const sent = isCutOff ? json.slice(0, json.length / 2) : json;
  return [
    { ...block, input: {} },
    chunks(sent).map((chunk) => ({ type: "input_json_delta", partial_json: chunk })),
  ];
}
