using System.Collections.Immutable;
using Joinery.Runtime;

namespace Joinery.Tests;

public class SortedMapTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(3000)]
    public void Maps_and_their_differences_match_a_plain_dictionary(int keys)
    {
        var random = new Random(keys);
        List<(SortedMap<int, object> Map, ImmutableSortedDictionary<int, object> Plain)> versions = [(new(Comparer<int>.Default), ImmutableSortedDictionary<int, object>.Empty)];
        for (var round = 0; round < 300; round++)
        {
            var (map, plain) = random.Next(5) == 0 ? random.Pick(versions) : versions[^1];
            var (first, removes, stride) = (random.Next(keys), random.Next(3) == 0, random.Pick(1, 1, -1, 37));
            foreach (var key in Enumerable.Range(0, random.Pick(1, 5, keys / 6)).Select(i => (first + (i * stride)) % keys))
            {
                var value = new object();
                (map, plain) = removes ? (map.Remove(key), plain.Remove(key)) : (map.Set(key, value), plain.SetItem(key, value));
            }

            Assert.True(plain.Select(pair => (pair.Key, pair.Value)).SequenceEqual(map.Items()));
            Assert.Equal(plain.GetValueOrDefault(first), map.Find(first));
            Assert.Equal(plain.Keys.Where(key => key >= first).Take(40), map.ItemsFrom(key => key < first).Take(40).Select(item => item.Key));

            var other = random.Pick(versions);
            var found = new List<(int, object?, object?)>();
            foreach (var difference in new MapDiff<int, object>(map, other.Map))
            {
                found.Add(difference);
            }

            var pairs = plain.Keys.Union(other.Plain.Keys).Order().Select(key => (key, Mine: plain.GetValueOrDefault(key), Theirs: other.Plain.GetValueOrDefault(key)));
            Assert.True(pairs.Where(pair => pair.Mine != pair.Theirs).SequenceEqual(found));
            versions.Add((map, plain));
        }
    }
}
