/** The web console's pages: each reads a form, calls an operation, and names a template. Internal. */
@NullMarked
package org.prepago.server.api.web.pages;

import org.jspecify.annotations.NullMarked;
