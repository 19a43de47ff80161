// Promotes an Object to node-opcua's state machine, and takes it through some states.
// Standard input: {files, machine: "nsu=URI;i=5", states: [names]}. The answer goes to the file named first.
const fs = require("node:fs");
const { AddressSpace, generateAddressSpace, promoteToStateMachine } = require("node-opcua");

async function main() {
    const { files, machine: id, states } = JSON.parse(fs.readFileSync(0, "utf8"));
    const space = AddressSpace.create();
    await generateAddressSpace(space, files);
    const [, uri, identifier] = id.match(/^nsu=([^;]*);(.*)$/);
    const machine = promoteToStateMachine(space.findNode(`ns=${space.getNamespaceIndex(uri)};${identifier}`));
    const shownState = () => machine.currentState.readValue().value.value.text;
    const steps = [shownState()];
    for (const state of states) {
        const transition = machine.findTransitionNode(machine.currentStateNode, state);
        if (transition) machine.setState(state);
        steps.push(transition ? `${transition.browseName.name} ${shownState()}` : `no way to ${state}`);
    }
    fs.writeFileSync(process.argv[2], JSON.stringify({ steps }));
    space.dispose();
}

main().then(() => process.exit(0), (error) => {
    console.error(error);
    process.exit(1);
});
