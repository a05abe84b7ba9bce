//! Codes of RFC 7940 XML and of the policy language.

codes! {}
