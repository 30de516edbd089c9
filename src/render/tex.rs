//! What the two TeX outputs share.
