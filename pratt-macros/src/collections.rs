//! Stand-ins for the parts of `std` that are slowest to compile.
//!
//! Every user compiles this crate, unoptimised, and `collect`, `sort` and `BTreeMap` each generate thousands of lines
//! for every type or closure that they meet. A grammar's collections are small, so plain loops serve as well.

use proc_macro2::TokenStream;
use quote::ToTokens;

pub trait Push<T>: Default {
    fn push_one(&mut self, item: T);

    /// [`Extend::extend`]
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push_one(item);
        }
    }
}

pub trait Gather: Iterator + Sized {
    /// [`Iterator::collect`]
    fn gather<C: Push<Self::Item>>(self) -> C {
        let mut all = C::default();
        for item in self {
            all.push_one(item);
        }
        all
    }
}

impl<I: Iterator> Gather for I {}

impl<T> Push<T> for Vec<T> {
    fn push_one(&mut self, item: T) {
        self.push(item);
    }
}

impl<T: ToTokens> Push<T> for TokenStream {
    fn push_one(&mut self, item: T) {
        item.to_tokens(self);
    }
}

/// Keeps items with equal keys in their order.
pub fn sorted_by_key<T, K: Ord>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let (mut keys, mut sorted) = (Vec::new(), Vec::new());
    for item in items {
        let key = key(&item);
        let at = keys.partition_point(|other| *other <= key);
        keys.insert(at, key);
        sorted.insert(at, item);
    }
    sorted
}

/// A map in the order of its keys.
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> Map<K, V> {
    fn position(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(key))
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.position(key).ok()?].1)
    }

    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let at = self.position(&key).unwrap_or_else(|at| {
            self.0.insert(at, (key, value));
            at
        });
        &mut self.0[at].1
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.position(&key) {
            Ok(at) => self.0[at].1 = value,
            Err(at) => self.0.insert(at, (key, value)),
        }
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.0.iter_mut().map(|(_, value)| value)
    }

    pub fn iter(&self) -> std::slice::Iter<'_, (K, V)> {
        self.0.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<K: Ord, V> Push<(K, V)> for Map<K, V> {
    fn push_one(&mut self, (key, value): (K, V)) {
        self.insert(key, value);
    }
}

/// A set in ascending order.
pub struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> Set<T> {
    /// Whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(at) = self.0.binary_search(&item) else { return false };
        self.0.insert(at, item);
        true
    }
}

impl<T: Ord> Push<T> for Set<T> {
    fn push_one(&mut self, item: T) {
        self.insert(item);
    }
}

impl<T> std::ops::Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}
