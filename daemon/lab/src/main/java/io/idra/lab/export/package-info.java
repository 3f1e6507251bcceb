/** A plan as containers: a Docker Compose project or Kubernetes manifests, with credentials of its own. */
@NullMarked
package io.idra.lab.export;

import org.jspecify.annotations.NullMarked;
