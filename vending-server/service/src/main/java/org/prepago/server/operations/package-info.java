/** The domain's objects, wired together for whatever drives them: HTTP, ISO 8583, the web console or a simulation. Internal. */
@NullMarked
package org.prepago.server.operations;

import org.jspecify.annotations.NullMarked;
