/** Internal. The web console's pages: each reads a form, calls an operation, and names a template. */
@NullMarked
package org.prepago.server.web.pages;

import org.jspecify.annotations.NullMarked;
