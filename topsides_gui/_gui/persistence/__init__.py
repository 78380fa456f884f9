"""Never losing work: opening, saving and recovering."""
