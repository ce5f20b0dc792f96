package gen

// SourceWithBlocks is Source with another bound on the states that become code.
var SourceWithBlocks = source
