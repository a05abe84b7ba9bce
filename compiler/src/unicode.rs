//! Unicode properties, all from one version of the standard.
