// One small app in each framework. A click on "Add" calls `parse` twice, and the heading says "Before" until it is edited.

/** The types and the comments make each compiler's lines differ from the author's. */
export const CART = `
interface Item {
  price: number;
}

export enum Size {
  Small,
  Large,
}

/** Reads a price. */
export function parse(text: string): Item {
  return { price: Number(text) };
}

// json-tracer-ignore
function round(value: number): number {
  return Math.round(value);
}

export class Cart {
  constructor(private readonly texts: string[]) {}

  total(): number {
    return round(this.texts.map((text) => parse(text).price).reduce((sum, price) => sum + price));
  }
}

export const totalOf = (count: number): number => new Cart([String(count), '10']).total();
`;

export const REACT_COUNTER = `'use client';
import { memo, useEffect, useState } from 'react';
import { totalOf } from './cart';

interface RowProps {
  total: number;
}

function useTitle(count: number) {
  useEffect(() => {
    document.documentElement.dataset.count = String(count);
  }, [count]);
}

const Row = memo(({ total }: RowProps) => <p>Total {total}</p>);

export default function Counter() {
  const [count, setCount] = useState(0);
  const [total, setTotal] = useState(0);
  useTitle(count);
  const add = () => {
    setCount((old) => old + 1);
    setTotal(totalOf(count + 1));
  };
  return (
    <main>
      <h1>Before</h1>
      <button onClick={add}>Add</button>
      <Row total={total} />
    </main>
  );
}
`;

/** It has no function of its own, and imports react-dom first. */
export const REACT_MAIN = `
import { createRoot } from 'react-dom/client';
import Counter from './counter';
createRoot(document.getElementById('root')!).render(<Counter />);
`;

export const VUE_COUNTER = `<template>
  <main>
    <h1>Before</h1>
    <button @click="add()">Add</button>
    <p v-for="item in [total]" :key="item">Total {{ item }}</p>
  </main>
</template>

<script setup lang="ts">
import { computed, ref, watchPostEffect } from 'vue';
import { totalOf } from './cart';

const count = ref<number>(0);
const total = computed(() => (count.value ? totalOf(count.value) : 0));

function add(): void {
  count.value++;
}

watchPostEffect(() => {
  document.documentElement.dataset.count = String(count.value);
});
</script>

<style scoped>
h1 { color: teal }
</style>
`;

export const SVELTE_COUNTER = `<script lang="ts">
  import { totalOf } from './cart';
  import { store } from './store.svelte';

  const total: number = $derived.by(() => (store.count ? totalOf(store.count) : 0));

  function add(): void {
    store.increase();
  }

  $effect(() => {
    document.documentElement.dataset.count = String(store.count);
  });
</script>

<main>
  <h1>Before</h1>
  <button onclick={() => add()}>Add</button>
  {#each [total] as item}
    <p>Total {item}</p>
  {/each}
</main>

<style>
  h1 { color: teal }
</style>
`;

export const SVELTE_STORE = `
class Store {
  count: number = $state(0);

  increase(): void {
    this.count++;
  }
}

export const store = new Store();
`;
