// A fault is `(response, perform, proceed) => …`. `perform` executes the request, and `proceed` also replies.

export const commonFaults = {
  serverError: (response) => response.writeHead(502).end("<html>Bad Gateway</html>"),
  lostReply: (response, perform) => perform().then(() => response.destroy()),
  hang: () => undefined,
};

/** `failNext` spoils the next requests of one name. `intercept` is asked about every request, and may return a fault. */
export function faultPlan() {
  const planned = [];
  let interceptor;
  return {
    controls: {
      failNext: (name, fault, times = 1) =>
        planned.push(...Array.from({ length: times }, () => ({ name, fault }))),
      intercept: (ask) => (interceptor = ask),
    },
    meet(request, response, perform, reply) {
      const proceed = async () => reply(await perform());
      const index = planned.findIndex(({ name }) => name === request.name);
      const fault = index >= 0 ? planned.splice(index, 1)[0].fault : interceptor?.(request);
      return fault ? fault(response, perform, proceed) : proceed();
    },
  };
}
