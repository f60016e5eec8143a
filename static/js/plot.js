// A range belongs to the input that it was typed for.
const { path, low, high } = document.querySelector("form.range").elements;
path.addEventListener("change", () => {
  low.value = high.value = "";
});
