/** Internal. The audit log: entries, their Merkle tree and its signed checkpoints. */
@NullMarked
package org.prepago.server.audit;

import org.jspecify.annotations.NullMarked;
