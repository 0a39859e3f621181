/** Registers many meters, all or none, in transactions so short that sales pass between them. */
@NullMarked
package org.prepago.server.lifecycle.imports;

import org.jspecify.annotations.NullMarked;
