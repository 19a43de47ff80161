// Starts a node-opcua server on loopback and lets a client walk it from the root.
// Standard input: {files, uri}. The answer, by NodeId for each node of that namespace, goes to the file named first.
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const ua = require("node-opcua");
const { plainVariant, portableId } = require("./plain.js");

const loopback = "127.0.0.1";

async function freePort() {
    const probe = net.createServer();
    await new Promise((done) => probe.listen(0, loopback, done));
    const { port } = probe.address();
    await new Promise((done) => probe.close(done));
    return port;
}

function certificates(name) {
    return new ua.OPCUACertificateManager({ rootFolder: path.resolve(name), automaticallyAcceptUnknownCertificate: true });
}

async function browse(session, nodeId, browseDirection, referenceTypeId) {
    const [result] = await ua.browseAll(session, [{ nodeId, browseDirection, referenceTypeId, includeSubtypes: true, resultMask: 63 }]);
    return result.references;
}

async function describe(session, nodeId, uris) {
    const read = async (attributeId) => (await session.read({ nodeId, attributeId })).value;
    const nodeClass = ua.NodeClass[(await read(ua.AttributeIds.NodeClass)).value];
    const name = (await read(ua.AttributeIds.BrowseName)).value;
    const references = await browse(session, nodeId, ua.BrowseDirection.Both, "References");
    const node = {
        class: nodeClass,
        name: `${uris[name.namespaceIndex]}:${name.name}`,
        references: references
            .map((each) => `${each.isForward ? ">" : "<"} ${portableId(each.referenceTypeId, uris)} ${portableId(each.nodeId, uris)}`)
            .sort(),
    };
    if (nodeClass === "Variable" || nodeClass === "VariableType") {
        node.dataType = portableId((await read(ua.AttributeIds.DataType)).value, uris);
        node.valueRank = (await read(ua.AttributeIds.ValueRank)).value;
        node.value = plainVariant(await read(ua.AttributeIds.Value), uris);
    }
    return [node, references];
}

async function walk(session, uri) {
    const uris = await session.readNamespaceArray();
    const index = uris.indexOf(uri);
    const nodes = {};
    const seen = new Set();
    const queue = [ua.resolveNodeId("RootFolder")];
    for (const nodeId of queue) {
        let references;
        if (nodeId.namespace === index) [nodes[portableId(nodeId, uris)], references] = await describe(session, nodeId, uris);
        else references = await browse(session, nodeId, ua.BrowseDirection.Forward, "HierarchicalReferences");
        for (const { nodeId: next, nodeClass } of references) {
            const leadsNowhere = next.namespace !== index && [ua.NodeClass.Variable, ua.NodeClass.Method].includes(nodeClass);
            if (!leadsNowhere && !seen.has(next.toString())) queue.push(ua.coerceNodeId(next.toString()));
            seen.add(next.toString());
        }
    }
    return { index, nodes };
}

async function main() {
    const { files, uri } = JSON.parse(fs.readFileSync(0, "utf8"));
    const port = await freePort();
    const server = new ua.OPCUAServer({
        host: loopback,
        hostname: loopback,
        port,
        nodeset_filename: files,
        securityModes: [ua.MessageSecurityMode.None],
        securityPolicies: [ua.SecurityPolicy.None],
        serverCertificateManager: certificates("server"),
        userCertificateManager: certificates("users"),
    });
    await server.start();
    const client = ua.OPCUAClient.create({ endpointMustExist: false, clientCertificateManager: certificates("client") });
    const answer = await client.withSessionAsync(`opc.tcp://${loopback}:${port}`, (session) => walk(session, uri));
    fs.writeFileSync(process.argv[2], JSON.stringify(answer));
    await server.shutdown(0);
}

main().then(() => process.exit(0), (error) => {
    console.error(error);
    process.exit(1);
});
