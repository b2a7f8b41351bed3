// Ticks every user on the page. Without scripts the box stays hidden, and users are ticked one by one.
const all = document.getElementById('select-all');
all.parentElement.hidden = false;
all.addEventListener('change', () => {
  for (const box of document.querySelectorAll('[form=selection]')) box.checked = all.checked;
});
