// Takes the place of the editor's own GitHub sign-in, which needs github.com.
const vscode = require("vscode");

exports.activate = () => {
  const changes = new vscode.EventEmitter();
  let sessions = [];
  vscode.authentication.registerAuthenticationProvider("github", "GitHub", {
    onDidChangeSessions: changes.event,
    getSessions: async () => sessions,
    async createSession(scopes) {
      if (scopes.join() !== "repo") throw new Error("Issues need the scope repo, and no other.");
      sessions = [
        { id: "1", accessToken: process.env.STAND_IN_TOKEN, account: { id: "7", label: "dev" }, scopes },
      ];
      changes.fire({ added: sessions });
      return sessions[0];
    },
    removeSession: async () => void (sessions = []),
  });
};
