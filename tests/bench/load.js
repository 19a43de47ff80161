// Loads the NodeSets that the arguments name into node-opcua's address space, and nothing else.
const { AddressSpace, generateAddressSpace } = require("node-opcua");

generateAddressSpace(AddressSpace.create(), process.argv.slice(2)).then(() => process.exit(0));
