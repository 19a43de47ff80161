// Serves the exported model on loopback, without security. Usage: node server.js PORT
const fs = require("node:fs");
const path = require("node:path");
const ua = require("node-opcua");
const { applySupplement } = require("./supplement.js");

const loopback = "127.0.0.1";

/** @param {string} name */
function certificates(name) {
    const rootFolder = path.join(__dirname, "certificates", name);
    return new ua.OPCUACertificateManager({ rootFolder, automaticallyAcceptUnknownCertificate: true });
}

/** @param {number} port */
async function serve(port) {
    const names = fs
        .readFileSync(path.join(__dirname, "..", "load-order.txt"), "utf8")
        .trim()
        .split(/\s+/);
    const server = new ua.OPCUAServer({
        host: loopback,
        hostname: loopback,
        port,
        nodeset_filename: [ua.nodesets.standard, ...names.map((name) => path.join(__dirname, "..", name))],
        // There are no users here, so the model's RolePermissions would only hide its nodes.
        nodesetLoaderOptions: { permissions: "ignore" },
        securityModes: [ua.MessageSecurityMode.None],
        securityPolicies: [ua.SecurityPolicy.None],
        serverCertificateManager: certificates("server"),
        userCertificateManager: certificates("users"),
    });
    await server.initialize();
    applySupplement(server.engine.addressSpace, path.join(__dirname, "supplement.bin"));
    await server.start();
    console.log(`Listening on opc.tcp://${loopback}:${port}`);
}

serve(Number(process.argv[2] ?? 4840)).catch((error) => {
    console.error(error);
    process.exit(1);
});
